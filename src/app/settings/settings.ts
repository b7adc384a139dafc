import { createContext } from 'react';
import * as z from 'zod/mini';
import { create } from 'zustand';
import { builtInPlans } from '../../nodes/plans.ts';

const KEY = 'stepline.settings';

const schema = z.object({
  locale: z.optional(z.string()),
  theme: z.optional(z.enum(['light', 'dark'])),
  plan: z.optional(z.enum(builtInPlans)),
});

/** What is undefined follows the host, or else the browser. */
export type Settings = z.infer<typeof schema>;

function stored(): Settings {
  try {
    return schema.parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'));
  } catch {
    return {};
  }
}

export const useSettings = create<Settings>(stored);

export function changeSettings(changes: Settings): void {
  useSettings.setState(changes);
  try {
    localStorage.setItem(KEY, JSON.stringify({ ...stored(), ...changes }));
  } catch {
    // They then last for this visit.
  }
}

/** `?lang=de` picks a language for this tab, also after a reload, and leaves the stored setting alone. */
export function takeLanguageFromAddress(): void {
  let locale = new URLSearchParams(location.search).get('lang');
  try {
    if (locale !== null) sessionStorage.setItem(KEY, locale);
    locale ??= sessionStorage.getItem(KEY);
  } catch {
    // It then lasts until the next reload.
  }
  if (locale !== null) useSettings.setState({ locale });
}

export function chooseLanguage(locale: string | undefined): void {
  changeSettings({ locale });
  try {
    sessionStorage.removeItem(KEY);
  } catch {
    // Nothing was kept there either.
  }
}

/** Whether the host has set the plan. */
export const PinnedContext = createContext(false);
