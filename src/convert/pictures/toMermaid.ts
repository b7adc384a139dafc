import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import type { Family } from '../../nodes/definition.ts';
import { readNode } from '../../nodes/readNode.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { exitOf, type Flow, type Project } from '../../project/Project.ts';
import { englishWords, type Words } from './words.ts';

/** The defaults of Mermaid's settings `maxEdges` and `maxTextSize`. A diagram cannot raise them itself. */
const [MAX_EDGES, MAX_CHARACTERS] = [500, 50_000];

const shapes: Record<Family, [open: string, close: string]> = {
  terminal: ['([', '])'],
  failure: ['([', '])'],
  data: ['[', ']'],
  talk: ['[/', '/]'],
  decision: ['{', '}'],
  loop: ['{{', '}}'],
  outside: ['[[', ']]'],
  note: ['>', ']'],
};

/**
 * Mermaid interprets HTML, Markdown, directives, icons and formulas in a label, so most punctuation becomes entities.
 */
function label(text: string): string {
  const escaped = text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/^\d+(?=[.)])|^[-+]|[^\p{L}\p{M}\p{N} ,.'=+\-/?!()…←]/gu, (signs) =>
      signs.replace(/./gsu, (sign) => `#${sign.codePointAt(0)};`),
    );
  // Its parser takes this for a statement even inside quotes.
  return `"${escaped.replace(/(direction) /gi, '$1#32;') || ' '}"`;
}

function flowLines(flow: Flow, prefix: string, types: NodeTypes, words: Words): string[] {
  const nodes = new Map(
    flow.nodes.map((node, index) => [
      node.id,
      { id: `${prefix}${index}`, type: node.type, read: readNode(node, types) },
    ]),
  );
  const boxes = [...nodes.values()].map(({ id, type, read }) => {
    const [open, close] = shapes[read.definition?.family ?? 'data'];
    return `${id}${open}${label(`${read.label || words.title(type, read)} ${read.definition?.summary(read.data) ?? ''}`)}${close}`;
  });
  const arrows = flow.edges.map((edge) => {
    const [from, exit] = [nodes.get(edge.source)!, exitOf(edge)];
    return `${from.id} ${exit === 'error' ? '-.->' : '-->'}${exit === 'next' ? '' : `|${label(words.exit(from.read, exit))}|`} ${nodes.get(edge.target)!.id}`;
  });
  return [...boxes, ...arrows];
}

/** A flowchart, with a subgraph for each flow when there are several. */
export function toMermaid({ flows }: Project, types: NodeTypes, words = englishWords): string {
  const lines = flows.flatMap((flow, index) =>
    flows.length === 1
      ? flowLines(flow, 'n', types, words)
      : [
          `subgraph f${index}[${label(flow.name)}]`,
          ...flowLines(flow, `f${index}n`, types, words).map((line) => `  ${line}`),
          'end',
        ],
  );
  return `flowchart TD\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

/** Why Mermaid, with its default settings, would refuse a project's diagram. */
export function mermaidWarnings({ flows }: Project, diagram: string): ErrorReport[] {
  const edges = flows.reduce((sum, flow) => sum + flow.edges.length, 0);
  const sizes = [
    { code: 'mermaid-edges', count: edges, limit: MAX_EDGES },
    { code: 'mermaid-length', count: diagram.length, limit: MAX_CHARACTERS },
  ] as const;
  return sizes
    .filter(({ count, limit }) => count > limit)
    .map(({ code, ...params }) => new SteplineError(code, params).report());
}
