import { late } from '../../ui/late.ts';
import type { Feature } from '../Feature.tsx';

const VariablesPanel = late(async () => (await import('./VariablesPanel.tsx')).VariablesPanel);

export const variablesFeature: Feature = {
  tabs: [{ id: 'variables', title: 'variables.title', Panel: VariablesPanel }],
};
