import { createContext, useContext, useState, type ReactNode } from 'react';
import { IntlProvider } from 'react-intl';
import { english } from './messages/en.ts';
import './theme.css';
import './controls.css';

const LayerContext = createContext<HTMLElement | null>(null);

/** Where dialogs are rendered: above everything else, but inside the theme. */
export function useLayer(): HTMLElement | null {
  return useContext(LayerContext);
}

/** Gives everything inside it the theme and the language. */
export function Root({ children }: { children: ReactNode }): ReactNode {
  const [layer, setLayer] = useState<HTMLElement | null>(null);
  return (
    <IntlProvider locale="en" messages={english}>
      <div className="stepline">
        <LayerContext value={layer}>{children}</LayerContext>
        <div ref={setLayer} />
      </div>
    </IntlProvider>
  );
}
