import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const files = (pattern) =>
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((path) => pattern.test(path))
    .map((path) => ({ path, text: readFileSync(`src/${path}`, 'utf8') }));
const sheets = files(/\.css$/);

// A page's styles stay loaded after it is left, so a name that two pages use mixes their looks.
test('a class is styled by one sheet, unless it is a shared one of src/ui', () => {
  const homes = new Map();
  for (const { path, text } of sheets) {
    for (const [, name] of text.matchAll(/^\.(sl-(?!workbench)[\w-]+)/gm))
      homes.set(name, new Set(homes.get(name)).add(path));
  }
  const clashes = [...homes].filter(
    ([, paths]) => paths.size > 1 && ![...paths].some((path) => path.startsWith('ui')),
  );
  expect(homes.size).toBeGreaterThan(50);
  expect(clashes).toEqual([]);
});

test('the source uses every class and variable of the styles', () => {
  const source = files(/\.tsx?$/)
    .map(({ text }) => text)
    .join('\n');
  const css = sheets.map(({ text }) => text).join('\n');
  const isIn = (text, name) => new RegExp(`${name}(?![\\w-])`).test(text);
  const classes = css
    .match(/(?<=\.)sl-[\w-]+/g)
    .filter((name) => !isIn(source, name) && !source.includes(name.replace(/\w+$/, '${')));
  const variables = css.match(/--sl-[\w-]+(?=:)/g).filter((name) => !isIn(css + source, `var\\(${name}`));
  expect([...classes, ...variables]).toEqual([]);
});
