// @vitest-environment happy-dom
import { readFileSync, readdirSync } from 'node:fs';
import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import mermaid from 'mermaid';
import { expect, test } from 'vitest';
import { mermaidWarnings, toMermaid } from '../../src/convert/pictures/toMermaid.ts';
import { toSvg } from '../../src/convert/pictures/toSvg.ts';
import { parseProject } from '../../src/index.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { readProject } from '../../src/project/parse.ts';
import { choose, flow, node, withId } from '../support/flows.ts';
import { largeFlows } from '../support/largeFlows.ts';

const pieces = [
  '"',
  '`',
  '#',
  ';',
  '\n',
  '<script>',
  '<b>',
  '&amp;',
  '%%{init: {}}%%',
  '-->',
  ']',
  ')',
  '}',
  '|',
  'end',
  'fa:fa-car',
  '$$x$$',
  '**',
  'click n1 href ',
  'direction LR ',
  '\0',
  '\ud800',
  '总价',
  ' ',
  '1. ',
];
const awkward = fc
  .array(fc.constantFrom(...pieces), { minLength: 1, maxLength: 6 })
  .map((parts) => parts.join(''));
const flowWith = (text) => ({
  ...flow(
    withId(text, node('log', { message: text, label: text })),
    choose(text, [[text, []]]),
    node(text),
    node('note', { text }),
  ),
  name: text,
});
const examples = readdirSync('examples')
  .filter((name) => name.endsWith('.json'))
  .map((name) => parseProject(readFileSync(`examples/${name}`, 'utf8')));

async function parsed(project) {
  const text = toMermaid(project, builtInTypes);
  await mermaid.parse(text);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(text);
  return { labels: [...db.getVertices().values()].map((vertex) => vertex.text), edges: db.getEdges().length };
}

test("Mermaid's parser finds every node and edge of the examples", async () => {
  for (const project of examples) {
    const { labels, edges } = await parsed(project);
    expect([labels.length, edges]).toEqual([
      project.flows.flatMap((one) => one.nodes).length,
      project.flows.flatMap((one) => one.edges).length,
    ]);
  }
});

test('any text stays one label in Mermaid, with nothing in it that Mermaid would act on', async () => {
  await fc.assert(
    fc.asyncProperty(awkward, async (text) => {
      const { labels, edges } = await parsed(flowWith(`x${text}`));
      expect([labels.length, edges]).toEqual([6, 5]);
      expect(labels.join('')).not.toMatch(/[<>`*$:%]/);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('any text stays text in SVG', () => {
  const namesIn = ({ name, children = [] }) => [name, ...children.flatMap(namesIn)].filter(Boolean);
  fc.assert(
    fc.property(awkward, (text) => {
      const { root } = parseXml(toSvg(flowWith(`x${text}`), builtInTypes));
      expect(new Set(namesIn(root))).toEqual(
        new Set(['svg', 'title', 'defs', 'marker', 'path', 'rect', 'circle', 'g', 'text']),
      );
      expect(root.text).toContain(
        `x${text}`.replaceAll('\0', '\\u0000').replaceAll('\ud800', '\\ud800').trim(),
      );
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('nodes that are as far apart as numbers go give a picture with a size', () => {
  const flows = flow();
  flows.flows[0].nodes.forEach((one, index) => (one.position = { x: index ? 1.7e308 : -1.7e308, y: 0 }));
  expect(toSvg(flows, builtInTypes)).not.toMatch(/NaN|Infinity/);
});

test('a Switch with thousands of cases is drawn', () => {
  const cases = Array.from({ length: 3000 }, (_, index) => [String(index), []]);
  expect(toSvg(flow(choose('1', cases)), builtInTypes).match(/marker-end/g)).toHaveLength(3002);
});

test.each(Object.keys(largeFlows))('a large flow is drawn whole: %s', (shape) => {
  const project = readProject({ flows: [largeFlows[shape](1200)] });
  const [{ nodes, edges }] = project.flows;
  const svg = toSvg(project, builtInTypes);
  expect([svg.match(/<g [^>]*><title>/g).length, svg.match(/marker-end/g).length]).toEqual([
    nodes.length,
    edges.length,
  ]);
  expect(svg).not.toMatch(/NaN|Infinity/);
});

const warningsOf = (project) =>
  mermaidWarnings(project, toMermaid(project, builtInTypes)).map(({ code }) => code);

test("the warning about edges starts where Mermaid's parser refuses, counting all flows", async () => {
  const chains = (...sizes) =>
    readProject({
      flows: sizes.map((size, n) => ({ ...largeFlows['a long chain'](size), name: `flow${n}` })),
    });
  expect([warningsOf(chains(250, 250)), (await parsed(chains(250, 250))).edges]).toEqual([[], 500]);
  expect(warningsOf(chains(250, 251))).toEqual(['mermaid-edges']);
  await expect(parsed(chains(250, 251))).rejects.toThrow('Edge limit exceeded');
});

test("the warning about length starts past Mermaid's maxTextSize", () => {
  const noted = (length) => flow(node('note', { text: 'x'.repeat(length) }));
  const room = mermaid.mermaidAPI.getConfig().maxTextSize - toMermaid(noted(1), builtInTypes).length + 1;
  expect([warningsOf(noted(room)), warningsOf(noted(room + 1))]).toEqual([[], ['mermaid-length']]);
});
