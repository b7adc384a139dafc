import { Direction } from 'radix-ui';
import { createContext, Suspense, use, useContext, useDeferredValue, useState, type ReactNode } from 'react';
import { IntlProvider } from 'react-intl';
import { directionOf, localeFor, messagesOf } from './locales.ts';
import './theme.css';
import './controls.css';

const LayerContext = createContext<HTMLElement | null>(null);

/** Where dialogs are rendered: above everything else, but inside the theme. */
export function useLayer(): HTMLElement | null {
  return useContext(LayerContext);
}

export interface Appearance {
  /** A language tag. The browser's language by default, and English for one that we do not have. */
  locale?: string;
  /** The browser's by default. */
  theme?: 'light' | 'dark';
}

/** Gives everything inside it the theme and the language. */
export function Root(props: Appearance & { children: ReactNode }): ReactNode {
  return (
    <Suspense>
      <Themed {...props} />
    </Suspense>
  );
}

function Themed({ locale: wanted, theme, children }: Appearance & { children: ReactNode }): ReactNode {
  const [layer, setLayer] = useState<HTMLElement | null>(null);
  // The last language stays until the next has been loaded.
  const locale = useDeferredValue(localeFor(wanted));
  const loading = messagesOf(locale);
  return (
    <IntlProvider locale={locale} messages={loading instanceof Promise ? use(loading) : loading}>
      <Direction.Provider dir={directionOf(locale)}>
        <div className="stepline" lang={locale} dir={directionOf(locale)} data-theme={theme}>
          <LayerContext value={layer}>{children}</LayerContext>
          <div ref={setLayer} />
        </div>
      </Direction.Provider>
    </IntlProvider>
  );
}
