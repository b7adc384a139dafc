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

/** An undefined setting falls back to the host's prop, and then to the browser's preference. */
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
    // Without storage, the changes last for this visit.
  }
}

/** `?lang=de` picks a language for this tab, also after a reload, and leaves the stored setting alone. */
export function takeLanguageFromUrl(): void {
  let locale = new URLSearchParams(location.search).get('lang');
  try {
    if (locale !== null) sessionStorage.setItem(KEY, locale);
    locale ??= sessionStorage.getItem(KEY);
  } catch {
    // Without storage, the language lasts until the next reload.
  }
  if (locale !== null) useSettings.setState({ locale });
}

export function chooseLanguage(locale: string | undefined): void {
  changeSettings({ locale });
  try {
    sessionStorage.removeItem(KEY);
  } catch {
    // Without storage, there is nothing to remove.
  }
}

/** Whether the host has set the plan. */
export const PlanPinnedContext = createContext(false);
