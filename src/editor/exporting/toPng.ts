import { SteplineError } from '../../errors/SteplineError.ts';

/** What every browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;
const [SHARP, LEAST_READABLE] = [2, 0.5];

export async function toPng(svg: string): Promise<Blob> {
  const picture = Object.assign(new Image(), {
    src: URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })),
  });
  await picture.decode().finally(() => URL.revokeObjectURL(picture.src));
  const { width, height } = picture;
  const scale = Math.min(
    SHARP,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  if (scale < LEAST_READABLE) throw new SteplineError('picture-too-large');
  const canvas = new OffscreenCanvas(Math.round(width * scale), Math.round(height * scale));
  canvas.getContext('2d')?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
