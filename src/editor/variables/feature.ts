import { lazyComponent } from '../../ui/lazyComponent.ts';
import type { Feature } from '../Feature.tsx';

const VariablesPanel = lazyComponent(async () => (await import('./VariablesPanel.tsx')).VariablesPanel);

export const variablesFeature: Feature = {
  tabs: [{ id: 'variables', title: 'variables.title', Panel: VariablesPanel }],
};
