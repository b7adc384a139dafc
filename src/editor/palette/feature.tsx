import type { ReactNode } from 'react';
import type { Feature } from '../Feature.tsx';
import { useEditorState } from '../store/context.ts';
import { Palette } from './Palette.tsx';

function PaletteIfEditable(): ReactNode {
  return !useEditorState(({ readOnly }) => readOnly) && <Palette />;
}

export const paletteFeature: Feature = { slots: { sidebar: PaletteIfEditable } };
