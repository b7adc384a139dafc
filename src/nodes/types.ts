import { askNode } from './ask.ts';
import { assignNode } from './assign.ts';
import { callNode } from './call.ts';
import { countNode } from './count.ts';
import type { NodeDefinition } from './definition.ts';
import { doNode } from './do.ts';
import { endNode } from './end.ts';
import { failNode } from './fail.ts';
import { forEachNode } from './forEach.ts';
import { httpNode } from './http.ts';
import { ifNode } from './if.ts';
import { logNode } from './log.ts';
import { noteNode } from './note.ts';
import { startNode } from './start.ts';
import { switchNode } from './switch.ts';
import { waitNode } from './wait.ts';
import { whileNode } from './while.ts';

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
  ].map((definition) => [definition.type, definition]),
);
