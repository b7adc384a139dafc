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

/** Code that the first page does not need. It is preloaded with the components. */
export function lazyModule<Module>(load: () => Promise<Module>): () => Promise<Module> {
  loaders.push(load);
  return load;
}

/** Preloads all that was declared with `lazyComponent` or `lazyModule`. */
export function preloadComponents(): void {
  // A component that fails to load throws when it is rendered.
  for (const begin of loaders) begin().catch(() => undefined);
}
