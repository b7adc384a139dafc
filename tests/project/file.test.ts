import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parseProject, stringifyProject } from '../../src/index.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { flowFileJsonSchema } from '../support/jsonSchema.ts';
import { exampleText, exampleNames } from '../support/examples.ts';
import { flow, log } from '../support/flows.ts';

const hello = exampleText('hello');
const rewritten = (value) => stringifyProject(parseProject(JSON.stringify(value)));
const refusal = (content) => {
  try {
    return parseProject(content);
  } catch (error) {
    return `${error.code}: ${error.message}`;
  }
};

test.each(exampleNames)('%s is written exactly as it is stored', (name) => {
  expect(stringifyProject(parseProject(exampleText(name)))).toBe(exampleText(name));
});

test('moving a node changes one line, and positions are whole pixels', () => {
  const moved = parseProject(hello);
  moved.flows[0].nodes[1].position = { y: 7.6, x: -0.2 };
  const changed = stringifyProject(moved)
    .split('\n')
    .filter((line) => !hello.includes(line));
  expect(changed).toEqual([expect.stringContaining('"position": { "x": 0, "y": 8 }')]);
});

const text = hello.replace('Hello', 'Größe 总价 😀');
const utf16 = (content) => Buffer.from(content, 'utf16le');

test.each([
  ['a byte-order mark and CRLF', Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`)],
  ['a byte-order mark in a string', `\ufeff${text}`],
  ['UTF-16LE', utf16(`\ufeff${text}`)],
  ['UTF-16BE', utf16(`\ufeff${text}`).swap16()],
  ['UTF-16LE with no mark', utf16(text)],
  ['an ArrayBuffer', new TextEncoder().encode(text).buffer],
])('%s gives the same project', (_name, content) => {
  expect(parseProject(content)).toEqual(parseProject(text));
});

test('a bare React Flow save is a project of one flow, without its view state', () => {
  const saved = {
    nodes: [
      { id: 'a', type: 'start', selected: true, measured: { width: 1 }, dragging: false },
      { id: 'b', type: 'end' },
    ],
    edges: [{ id: 'e', source: 'a', sourceHandle: null, target: 'b', targetHandle: null, selected: true }],
    viewport: { x: 0, y: 0, zoom: 1 },
  };
  const nodes = [
    { id: 'a', type: 'start', data: {} },
    { id: 'b', type: 'end', data: {} },
  ];
  expect(JSON.parse(rewritten(saved))).toEqual({
    version: 1,
    flows: [{ name: 'main', nodes, edges: [{ id: 'e', source: 'a', target: 'b' }] }],
  });
});

test('unknown node types and unknown keys survive at every level', () => {
  const stored = `{"version":1,"owner":{"team":[1]},"flows":[{"name":"main","colour":"red","nodes":[
    {"id":"__proto__","type":"teleport","pinned":true,"data":{"__proto__":{"a":1},"selected":true,"deep":[{"x":null}]}}],
    "edges":[{"source":"__proto__","sourceHandle":"far","target":"__proto__","weight":2}]}]}`;
  expect(JSON.stringify(JSON.parse(stringifyProject(parseProject(stored))).flows[0].nodes[0].data)).toContain(
    '"__proto__":{"a":1}',
  );
  expect(JSON.parse(stringifyProject(parseProject(stored)))).toEqual(JSON.parse(stored));
});

test.each([0, false, ''])('every field of every node set to %j is kept', (value) => {
  const nodes = [...builtInTypes.values()].map(({ type, data }) => ({
    id: type,
    type,
    data: Object.fromEntries(['label', ...Object.keys(data.shape)].map((key) => [key, value])),
  }));
  const first = rewritten({ nodes, edges: [] });
  expect(JSON.parse(first).flows[0].nodes).toEqual(nodes);
  expect(stringifyProject(parseProject(first))).toBe(first);
});

test('the order in which keys were made does not show in the file', () => {
  const [a, b] = [
    { variable: 'a', value: '1' },
    { value: '1', variable: 'a' },
  ];
  expect(rewritten({ nodes: [{ data: b, type: 'assign', id: 'n' }] })).toBe(
    rewritten({ nodes: [{ id: 'n', type: 'assign', data: a }] }),
  );
});

const withFlow = (changes) => JSON.stringify({ flows: [{ ...flow(log('a')).flows[0], ...changes }] });

test.each([
  ['an empty file', ' \n', /^file-empty/],
  ['a file that is cut off', hello.slice(0, 200), /^json-cut-off.* line 9, column 18/],
  ['a trailing comma', '{\n "nodes": [],\n}', /^json-syntax.*"}" at line 3, column 1/],
  ['XML', '<?xml version="1.0"?>', /^json-syntax.*line 1, column 1/],
  ['a picture', Buffer.from([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0]), /^file-not-text/],
  ['other JSON', '{"name": "left-pad", "version": "1.0.0"}', /^file-foreign/],
  ['a Node-RED export', '[{"id": "a", "type": "tab"}]', /^file-foreign/],
  ['an n8n export', '{"nodes": [], "connections": {}}', /^file-foreign/],
  ['a later version', '{"version": 2, "programs": []}', /^file-version.*version 2/],
  [
    'a legacy code page',
    Buffer.from(hello.replace('Hello', 'Größe'), 'latin1'),
    /^file-encoding.*line 3, column 14/,
  ],
  [
    'a node with no id',
    withFlow({ nodes: [{ type: 'end' }] }),
    /^file-shape.*flows\[0\]\.nodes\[0\]\.id.*string/,
  ],
  ['no flows', '{"flows": []}', /^file-shape.*one or more/],
  [
    'an edge to a missing node',
    withFlow({ edges: [{ source: 'start', target: 'gone' }] }),
    /^edge-dangling.*"start" to "gone"/,
  ],
  ['two nodes with one id', withFlow({ nodes: [{ id: 'twin' }, { id: 'twin' }] }), /^node-repeated.*"twin"/],
  [
    'two flows with one name',
    '{"flows": [{"nodes": []}, {"name": "main", "nodes": []}]}',
    /^flow-repeated.*"main"/,
  ],
  ['a number that would be rounded', '{"nodes": [], "n": 9007199254740993}', /^json-long-number.*column 20/],
  ['deep nesting', '['.repeat(100_000), /^limit-file-nesting/],
  [
    'too many nodes',
    JSON.stringify({ nodes: Array.from({ length: 100_001 }, (_, id) => ({ id: `${id}` })) }),
    /^limit-nodes/,
  ],
  ['too many bytes', new Uint8Array(50_000_001), /^limit-file:/],
])('%s is refused with its cause and place', (_name, content, message) => {
  expect(refusal(content)).toMatch(message);
});

test('the JSON Schema is current, accepts the examples, and refuses what does not fit', async () => {
  const schema = flowFileJsonSchema();
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot('../../docs/flow.schema.json');
  const isValid = new Ajv({ strict: false }).compile(schema);
  expect(exampleNames.filter((name) => !isValid(JSON.parse(exampleText(name))))).toEqual([]);
  expect(isValid(flow(log('a', { newline: 'no' })))).toBe(false);
  expect(isValid({ flows: [{ nodes: [{}] }] })).toBe(false);
});

test('a bare flow opens only if it is shallow enough to open again once it is saved', () => {
  const bare = (depth) => `{ "nodes": [], "more": ${'['.repeat(depth - 1)}${']'.repeat(depth - 1)} }`;
  expect(parseProject(stringifyProject(parseProject(bare(198)))).flows).toHaveLength(1);
  expect(() => parseProject(bare(199))).toThrow('nesting limit of 198 levels');
});
