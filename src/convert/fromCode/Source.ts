import { parse, type AnyNode, type Comment, type Program } from 'acorn';
import { limits } from '../../errors/limits.ts';
import { messageOf, SteplineError } from '../../errors/SteplineError.ts';
import { childrenOf } from '../walkAst.ts';

/** A parsed program, with the indexes that the analyses need. */
export interface Source {
  text: string;
  program: Program;
  parents: Map<AnyNode, AnyNode>;
  /** Every AST node, in source order. */
  nodes: AnyNode[];
  /** The text of the comments on lines of their own, by the offset of the code that follows. */
  comments: Map<number, string>;
}

export function parseSource(text: string): Source {
  if (text.length > limits.sourceLength)
    throw new SteplineError('limit-source', { limit: limits.sourceLength });
  const tooDeep = new SteplineError('limit-source-nesting', { limit: limits.sourceNesting });
  const comments: Comment[] = [];
  let program: Program;
  try {
    program = parse(text, {
      ecmaVersion: 2023,
      sourceType: 'module',
      locations: true,
      ranges: true,
      onComment: comments,
    });
  } catch (thrown) {
    if (thrown instanceof RangeError || /stack space/.test(messageOf(thrown))) throw tooDeep;
    const line = (thrown as { loc?: { line: number } }).loc?.line ?? 1;
    throw new SteplineError('import-syntax', {
      line,
      reason: messageOf(thrown).replace(/ \(\d+:\d+\)$/, ''),
    });
  }
  const [parents, nodes] = [new Map<AnyNode, AnyNode>(), [] as AnyNode[]];
  const pending: [AnyNode, number][] = [[program, 0]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, depth] = next;
    if (depth > limits.sourceNesting) throw tooDeep;
    nodes.push(node);
    for (const child of childrenOf(node).reverse()) {
      parents.set(child, node);
      pending.push([child, depth + 1]);
    }
  }
  return { text, program, parents, nodes, comments: commentsByOffset(text, comments) };
}

function commentsByOffset(text: string, comments: Comment[]): Map<number, string> {
  const byOffset = new Map<number, string>();
  const space = /\s*/y;
  for (const { start, end, value, type, loc } of comments) {
    if (text.slice(start - (loc?.start.column ?? 0), start).trim() !== '' || text.startsWith('#!', start))
      continue;
    const above = byOffset.get(start);
    space.lastIndex = end;
    const words = (type === 'Block' ? value.replace(/^[ \t]*\*+ ?/gm, '') : value)
      .replace(/\r\n?/g, '\n')
      .trim();
    // Consecutive comments merge: the text so far is carried to the offset of the next.
    byOffset.set(end + space.exec(text)![0].length, above && words ? `${above}\n${words}` : above || words);
    byOffset.delete(start);
  }
  return byOffset;
}
