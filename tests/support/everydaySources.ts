import { readdirSync, readFileSync } from 'node:fs';
import { format } from 'prettier';
import { parseAst } from 'vite';
import { catalogue } from '../../src/errors/catalogue.ts';

const FOLDER = 'src/expression/builtins/everyday/portable';

/**
 * Replaces what a function gets from a run with what JavaScript has by itself. Exported code has no limits. A `var`
 * can be used by a call that someone adds above it.
 */
function withoutRuntime(source) {
  return source
    .replace(/^import [^;]*;\n/gm, '')
    .replace(/^export /gm, '')
    .replace(/^let /gm, 'var ')
    .replace(/^ *(runtime\.countWork|check\w+Size)\(.*\);\n/gm, '')
    .replaceAll('runtime.settings.now()', 'Date.now()')
    .replaceAll('runtime.settings.random()', 'Math.random()')
    .replaceAll('runtime.region.timeZone', 'projectTimeZone()')
    .replaceAll('runtime.region.locale', 'projectLocale()')
    .replace(/(?<=\(\s*)runtime(: Runtime)?(,|(?=\)))/g, '')
    .replace(
      /new SteplineError\('([\w-]+)'/g,
      (_match, code) => `everydayError('${code}', ${JSON.stringify(catalogue[code])}`,
    );
}

/** The ranges of a tree's text that only TypeScript has. */
function typeRanges(node) {
  if (typeof node !== 'object' || node === null) return [];
  if (node.type === 'TSDeclareFunction') return [[node.start, node.end + 1]];
  if (/^TSType(Annotation|Parameter(Declaration|Instantiation))$/.test(node.type))
    return [[node.start, node.end]];
  if (/^TS(As|NonNull)Expression$/.test(node.type))
    return [...typeRanges(node.expression), [node.expression.end, node.end]];
  return Object.values(node).flatMap(typeRanges);
}

function withTypesMarked(source) {
  return typeRanges(parseAst(source, { lang: 'ts' }))
    .toSorted(([a], [b]) => b - a)
    .reduce(
      (text, [start, end]) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
      source,
    );
}

/** The text of `src/convert/toCode/everydaySources.ts`, made from the functions that the interpreter runs. */
export async function everydaySourcesText() {
  const entries = [];
  for (const file of readdirSync(FOLDER).toSorted()) {
    const source = withoutRuntime(readFileSync(`${FOLDER}/${file}`, 'utf8'));
    const formatted = await format(source, { parser: 'typescript', printWidth: 120, objectWrap: 'collapse' });
    for (const declaration of formatted.trim().split(/\n\n(?=\S)/)) {
      const [, name] = /^(?:function|var) (\w+)/m.exec(declaration);
      entries.push(`  ${name}: ${JSON.stringify(withTypesMarked(declaration))},\n`);
    }
  }
  return `// Do not edit: \`npx vitest run tests/convert/everyday.test.ts -u\` writes this from ${FOLDER}/.

/** The declarations that exported code needs for the everyday functions. Text between « and » is for TypeScript only. */
export const everydaySources: Record<string, string> = {
${entries.join('')}};
`;
}
