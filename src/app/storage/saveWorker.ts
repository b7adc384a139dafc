import { answerAboutProject } from '../../editor/store/ProjectWorker.ts';
import { memoised } from '../../project/memoised.ts';
import { edgeText, fileText, nodeText } from '../../project/stringify.ts';
import { versionOf } from '../../project/versionOf.ts';
import { summaryOf, writeStored } from './database.ts';

/** `file` asks for the project's file. `store` puts that into the browser's database. */
export type SaveRequest = { kind: 'file' } | { kind: 'store'; id: string; content: Blob; base: string };

// A patch leaves all other nodes and edges the same objects, so only the lines that have changed are written anew.
const writers = { nodeText: memoised(nodeText), edgeText: memoised(edgeText) };

answerAboutProject<SaveRequest>(async (project, request) => {
  if (request.kind === 'store')
    return writeStored(summaryOf(request.id, project), await request.content.text(), request.base);
  const text = fileText(project, writers);
  return { content: new Blob([text]), version: versionOf(text) };
});
