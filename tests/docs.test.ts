import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { catalogue } from '../src/errors/catalogue.ts';
import { commonMembers } from '../src/expression/builtins/object.ts';
import { globals, membersByKind } from '../src/expression/builtins/table.ts';
import * as library from '../src/index.ts';
import { stepline } from './support/cli.ts';

const pages = [
  'README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];
const read = (page) => readFileSync(page, 'utf8');
const blockOf = (page, language) => new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(read(page))[1];

test('the page of built-ins is what their table says', async () => {
  const section = (title, members, prefix = '') =>
    `## ${title}\n\n${[...members].map(([name, { parameters, help }]) => `- \`${prefix}${name}${parameters}\`: ${help}\n`).join('')}`;
  const sections = [
    '# Built-ins\n\nThis page is generated from the table that the interpreter and completion use.\n',
    section('Globals', globals),
    ...[...globals].flatMap(([name, { members }]) => (members ? [section(name, members, `${name}.`)] : [])),
    section('On any value', commonMembers, '.'),
    ...[...membersByKind].map(([kind, members]) =>
      section(`On ${kind === 'object' ? 'an' : 'a'} ${kind}`, members, '.'),
    ),
  ];
  await expect(sections.join('\n')).toMatchFileSnapshot('../docs/built-ins.md');
});

test('the page of limits lists each one', () => {
  const listed = [...read('docs/limits.md').matchAll(/`(limit-[\w-]+)`/g)].map(([, code]) => code);
  expect(new Set(listed)).toEqual(
    new Set(Object.keys(catalogue).filter((code) => code.startsWith('limit-'))),
  );
});

test.each(pages)('the links in %s lead somewhere, and its commands on the examples work', async (page) => {
  for (const [, target] of read(page).matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g)) {
    expect(existsSync(join(dirname(page), target)), target).toBe(true);
  }
  for (const [, command] of read(page).matchAll(/^stepline (\w+ examples\/(?!.*--record).*)$/gm)) {
    expect(await stepline(command.split(' ')), command).toMatchObject({ status: 0 });
  }
});

test("the file format's sample is written as it stands", () => {
  const sample = blockOf('docs/file-format.md', 'json');
  expect(library.stringifyProject(library.parseProject(sample))).toBe(sample);
});

test("the library's sample runs on the built package, whose exports are these and no more", () => {
  const output = execFileSync(
    process.execPath,
    ['--input-type=module', '-e', blockOf('docs/library.md', 'js')],
    { encoding: 'utf8' },
  );
  expect(output).toMatch(/^\[\]\nok \[\s*2,\s+3,\s+5/);
  expect(Object.keys(library).sort()).toEqual([
    'check',
    'defineNode',
    'parseProject',
    'run',
    'runTests',
    'stringifyProject',
  ]);
});
