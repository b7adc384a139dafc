import { SteplineError } from '../../errors/SteplineError.ts';
import { checkFileSize } from '../../project/decode.ts';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';

// A share link's fragment is a flow file, deflated (with a checksum) and base64url-encoded. Browsers never send a
// fragment to a server.

export async function pack(project: Project): Promise<string> {
  const packed = new Blob([stringifyProject(project)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
    .replaceAll('+', '-')
    .replaceAll('/', '_')
    .replaceAll('=', '');
}

export async function unpack(packed: string): Promise<Project> {
  let size = 0;
  // A short link can inflate to gigabytes.
  const measured = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, out) {
      checkFileSize((size += chunk.length));
      out.enqueue(chunk);
    },
  });
  try {
    const bytes = Uint8Array.from(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), (unit) =>
      unit.charCodeAt(0),
    );
    return parseProject(
      await new Response(
        new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(measured),
      ).arrayBuffer(),
    );
  } catch (thrown) {
    checkFileSize(size);
    throw thrown instanceof SteplineError ? thrown : new SteplineError('link-damaged');
  }
}
