import { late } from '../ui/late.ts';

// The first paint needs no CodeMirror, dialog or closed panel. They are fetched at the first sign of a user.

export const NodeProperties = late(
  async () => (await import('./properties/NodeProperties.tsx')).NodeProperties,
);
export const Dialogs = late(async () => (await import('./dialogs/Dialogs.tsx')).Dialogs);
export const Inspector = late(async () => (await import('./debugger/Inspector.tsx')).Inspector);
export const TestsPanel = late(async () => (await import('./testing/TestsPanel.tsx')).TestsPanel);
export const TracePanel = late(async () => (await import('./debugger/TracePanel.tsx')).TracePanel);
export const VariablesPanel = late(async () => (await import('./panels/VariablesPanel.tsx')).VariablesPanel);
