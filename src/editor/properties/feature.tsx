import type { ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import type { Feature } from '../Feature.tsx';
import { PropertyPanel } from './PropertyPanel.tsx';

function PropertiesSection(): ReactNode {
  return (
    <section aria-label={useText()('properties.title')}>
      <PropertyPanel />
    </section>
  );
}

export const propertiesFeature: Feature = { slots: { sidePanel: PropertiesSection } };
