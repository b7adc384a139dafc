import { toSizedSvg } from '../../convert/pictures/toSvg.ts';
import type { Words } from '../../convert/pictures/words.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import type { Project } from '../../project/Project.ts';

/** What every browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;
const [SHARP, LEAST_READABLE] = [2, 0.5];

export async function toPng(project: Project, types: NodeTypes, words: Words): Promise<Blob> {
  const { svg, width, height } = toSizedSvg(project, types, words);
  const scale = Math.min(
    SHARP,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  // Refused before the browser reads the SVG, which takes far longer than writing it.
  if (scale < LEAST_READABLE) throw new SteplineError('picture-too-large');
  const picture = Object.assign(new Image(), {
    src: URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })),
  });
  await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
