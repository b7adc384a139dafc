import { english, withEnglishFallback } from './messages/en.ts';

/** Each language by its own name. */
export const languageNames = {
  en: 'English',
  de: 'Deutsch',
  es: 'Español',
  fr: 'Français',
  ja: '日本語',
  zh: '简体中文',
  ar: 'العربية',
};

export type Locale = keyof typeof languageNames;
type Messages = Record<string, string>;

const translations = import.meta.glob<Messages>('./translations/*.json', { import: 'default' });
const loading = new Map<Locale, Promise<Messages>>();

/** The language that we have for a tag, or with none, for the first of the browser's that we have. */
export function localeFor(tag: string | undefined): Locale {
  const languages = (tag === undefined ? navigator.languages : [tag]).map(
    (one) => one.toLowerCase().split(/[-_]/)[0]!,
  );
  return languages.find((language): language is Locale => Object.hasOwn(languageNames, language)) ?? 'en';
}

export function directionOf(locale: Locale): 'ltr' | 'rtl' {
  return locale === 'ar' ? 'rtl' : 'ltr';
}

/** A translation is loaded when it is first wanted. English stands in for a text that it lacks, and for all if it fails to load. */
export function messagesOf(locale: Locale): Messages | Promise<Messages> {
  const load = translations[`./translations/${locale}.json`];
  if (!load) return english;
  if (!loading.has(locale))
    loading.set(
      locale,
      load().then(withEnglishFallback, () => english),
    );
  return loading.get(locale)!;
}
