import type { ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { Gallery } from './Gallery.tsx';

export function GalleryPage(): ReactNode {
  return (
    <>
      <p className="sl-muted">{useText()('examples.help')}</p>
      <Gallery />
    </>
  );
}
