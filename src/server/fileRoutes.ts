import { existsSync } from 'node:fs';
import { Hono, type Context } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { toSteplineError } from '../errors/failure.ts';
import { limits } from '../errors/limits.ts';
import type { ErrorReport } from '../errors/SteplineError.ts';
import { decodeText } from '../project/decode.ts';
import { parseProject } from '../project/parse.ts';
import { versionOf } from '../project/versionOf.ts';
import { readBytes } from '../host/readFile.ts';
import { saveFile } from '../host/writeFile.ts';

interface FileState {
  version: string;
  text?: string;
  error?: ErrorReport;
}

function stateOf(path: string): FileState {
  try {
    const text = existsSync(path) ? decodeText(readBytes(path)) : undefined;
    return { version: versionOf(text), text };
  } catch (thrown) {
    const error = toSteplineError(thrown).report();
    return { version: error.code, error };
  }
}

/** Lets the editor read and write one file, and no other. Not a public API. */
export function fileRoutes(path: string): Hono {
  const answer = (
    context: Context,
    { version, ...state }: FileState,
    status: 200 | 400 | 412 = 200,
  ): Response =>
    context.json({ path, ...state }, status, { etag: `"${version}"`, 'cache-control': 'no-store' });
  return new Hono()
    .get('/', (context) => context.redirect(`/projects/file${new URL(context.req.url).search}`))
    .use('/api/file', async (context, next) =>
      (context.req.query('path') ?? path) === path ? next() : context.notFound(),
    )
    .get('/api/file', (context) => answer(context, stateOf(path)))
    .put('/api/file', bodyLimit({ maxSize: limits.fileBytes }), async (context) => {
      const text = await context.req.text();
      try {
        parseProject(text);
        // No `await` between the version check and the write, so no other request can come between them.
        const { version, error } = stateOf(path);
        if (error || context.req.header('if-match') !== `"${version}"`)
          return answer(context, { version }, 412);
        saveFile(path, text);
        return answer(context, { version: versionOf(text) });
      } catch (thrown) {
        return answer(context, { version: '', error: toSteplineError(thrown).report() }, 400);
      }
    });
}
