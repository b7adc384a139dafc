import { createElement, use, type ComponentType, type ReactNode } from 'react';

const loaders: (() => Promise<unknown>)[] = [];

/** Unlike React's `lazy`, this does not wait for another render once its code is there, so no key is lost. */
export function late<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): (props: Props) => ReactNode {
  let loading: Promise<ComponentType<Props>> | undefined;
  const begin = (): Promise<ComponentType<Props>> =>
    (loading ??= load().then((value) => {
      // React reads a promise that is marked so without suspending.
      void Object.assign(loading!, { status: 'fulfilled', value });
      return value;
    }));
  loaders.push(begin);
  return function Late(props) {
    return createElement(use(begin()), props);
  };
}

export function fetchLateParts(): void {
  // A part that fails to come says so when it is rendered.
  for (const begin of loaders) begin().catch(() => undefined);
}
