// Holds the rule that imports run one way, type imports too. The linter's own rule sees only circles of files;
// this also sees circles of folders, where `a/x.ts` imports from `b/` and `b/y.ts` from `a/`.
import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { parseSync } from 'vite';

/** The layers of a folder, lowest first. A part imports from no later layer, and a part that is not listed is above all. */
const layers = {
  src: 'errors expression nodes project analysis engine protocol layout convert ui editor app host server cli'.split(
    ' ',
  ),
  'src/editor': ['store', 'commands', 'Feature.tsx', 'fields', 'forms'],
};

function importsOf(file) {
  const source = readFileSync(file, 'utf8');
  const { staticImports, staticExports, dynamicImports } = parseSync(file, source).module;
  return [
    ...staticImports.map(({ moduleRequest }) => moduleRequest.value),
    ...staticExports.flatMap(({ entries }) => entries.flatMap((entry) => entry.moduleRequest?.value ?? [])),
    ...dynamicImports.map(({ moduleRequest: { start, end } }) => source.slice(start + 1, end - 1)),
  ]
    .filter((path) => path.startsWith('.'))
    .map((path) => posix.join(posix.dirname(file), path.replace(/\?.*/, '')));
}

/** Maps each file or folder to the siblings that it imports from, with one import as the evidence for each. */
function importsBetweenSiblings(root) {
  const graph = new Map();
  for (const name of readdirSync(root, { recursive: true }).filter((one) => /\.tsx?$/.test(one))) {
    const file = posix.join(root, name.replaceAll(sep, '/'));
    for (const target of importsOf(file)) {
      const [from, to] = [file.split('/'), target.split('/')];
      const depth = from.findIndex((part, index) => part !== to[index]) + 1;
      const [importer, imported] = [from, to].map((parts) => parts.slice(0, depth).join('/'));
      graph.set(importer, (graph.get(importer) ?? new Map()).set(imported, `${file} imports ${target}`));
    }
  }
  return graph;
}

function* circlesIn(graph) {
  const finished = new Set();
  function* visit(part, path) {
    if (path.includes(part)) {
      const circle = [...path.slice(path.indexOf(part)), part];
      const evidence = circle.slice(1).map((to, index) => graph.get(circle[index]).get(to));
      yield [`These import each other in a circle: ${circle.join(' → ')}`, ...evidence].join('\n  ');
    } else if (!finished.has(part)) {
      for (const next of graph.get(part)?.keys() ?? []) yield* visit(next, [...path, part]);
      finished.add(part);
    }
  }
  for (const part of graph.keys()) yield* visit(part, []);
}

function* upwardImportsIn(graph) {
  for (const [importer, imports] of graph) {
    const order = layers[posix.dirname(importer)] ?? [];
    const rank = (part) => order.indexOf(posix.basename(part)) + 1 || Infinity;
    for (const [imported, evidence] of imports) {
      if (posix.dirname(imported) === posix.dirname(importer) && rank(imported) > rank(importer))
        yield `${importer} is below ${imported}, and may not import from it:\n  ${evidence}`;
    }
  }
}

const graph = importsBetweenSiblings('src');
const faults = [...upwardImportsIn(graph), ...circlesIn(graph)];
if (faults.length > 0) {
  console.error(`${faults.join('\n')}\n\nImports run one way: see docs/architecture.md.`);
  process.exitCode = 1;
}
