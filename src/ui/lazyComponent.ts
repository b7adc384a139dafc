import { createElement, use, type ComponentType, type ReactNode } from 'react';

const loaders: (() => Promise<unknown>)[] = [];

/** Like React's `lazy`, but it never suspends once its code has loaded, so no keystroke is lost to a delayed render. */
export function lazyComponent<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactNode {
  let loading: Promise<ComponentType<Props>> | undefined;
  const begin = (): Promise<ComponentType<Props>> =>
    (loading ??= load().then((value) => {
      // `use` reads a promise that is marked as fulfilled without suspending.
      void Object.assign(loading!, { status: 'fulfilled', value });
      return value;
    }));
  loaders.push(begin);
  return function Lazy(props) {
    return createElement(use(begin()), props);
  };
}

/** Preloads every component that was declared with `lazyComponent`. */
export function preloadComponents(): void {
  // A component that fails to load throws when it is rendered.
  for (const begin of loaders) begin().catch(() => undefined);
}
