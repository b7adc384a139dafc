import { createElement, use, type ComponentType, type ReactNode } from 'react';

// The first paint needs no CodeMirror, dialog or closed panel. They are fetched at the first sign of a user.

const loaders: (() => Promise<unknown>)[] = [];

/** Unlike React's `lazy`, this does not wait for another render once its code is there, so no key is lost. */
function late<Props extends object>(load: () => Promise<ComponentType<Props>>): (props: Props) => ReactNode {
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

export const NodeProperties = late(
  async () => (await import('./properties/NodeProperties.tsx')).NodeProperties,
);
export const Dialogs = late(async () => (await import('./dialogs/Dialogs.tsx')).Dialogs);
export const Inspector = late(async () => (await import('./debugger/Inspector.tsx')).Inspector);
export const TestsPanel = late(async () => (await import('./testing/TestsPanel.tsx')).TestsPanel);
export const TracePanel = late(async () => (await import('./debugger/TracePanel.tsx')).TracePanel);
export const VariablesPanel = late(async () => (await import('./panels/VariablesPanel.tsx')).VariablesPanel);

export function fetchLateParts(): void {
  // A part that fails to come says so when it is rendered.
  for (const begin of loaders) begin().catch(() => undefined);
}
