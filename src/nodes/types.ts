import { askNode } from './builtin/ask.ts';
import { assignNode } from './builtin/assign.ts';
import { callNode } from './builtin/call.ts';
import { countNode } from './builtin/count.ts';
import type { NodeDefinition } from './definition.ts';
import { doNode } from './builtin/do.ts';
import { endNode } from './builtin/end.ts';
import { failNode } from './builtin/fail.ts';
import { forEachNode } from './builtin/forEach.ts';
import { httpNode } from './builtin/http.ts';
import { ifNode } from './builtin/if.ts';
import { logNode } from './builtin/log.ts';
import { noteNode } from './builtin/note.ts';
import { startNode } from './builtin/start.ts';
import { switchNode } from './builtin/switch.ts';
import { waitNode } from './builtin/wait.ts';
import { whileNode } from './builtin/while.ts';

export type NodeTypes = ReadonlyMap<string, NodeDefinition>;

/** In the palette's order. */
export const builtInTypes: NodeTypes = new Map(
  [
    assignNode,
    doNode,
    logNode,
    askNode,
    ifNode,
    switchNode,
    whileNode,
    countNode,
    forEachNode,
    callNode,
    httpNode,
    waitNode,
    startNode,
    endNode,
    failNode,
    noteNode,
  ].map((definition: NodeDefinition) => [definition.type, definition]),
);
