import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { toJavaScript } from '../src/convert/index.ts';
import { catalogue } from '../src/errors/catalogue.ts';
import { everydayDescriptions, everydayNames } from '../src/expression/builtins/everyday/descriptions.ts';
import { commonMembers } from '../src/expression/builtins/object.ts';
import { globals, membersByKind } from '../src/expression/builtins/table.ts';
import * as library from '../src/index.ts';
import { fileOf, stepline } from './support/cli.ts';
import { blocksOf, commandsOf, linksOf, packedFiles } from './support/docs.ts';
import { end, flow, resultOf, start } from './support/flows.ts';
import { ADMIN, newPlace } from './support/server.ts';

const pages = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/embed/README.md',
  ...readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];
const read = (page) => readFileSync(page, 'utf8');
const blockOf = (page, language) => blocksOf(page, language)[0];

test('the page of built-ins is what their table says', async () => {
  const section = (title, members, prefix = '') =>
    `## ${title}\n\n${[...members].map(([name, { parameters, help }]) => `- \`${prefix}${name}${parameters}\`: ${help}\n`).join('')}`;
  const everydayLine = (name) => {
    const { parameters, help, example, gives } = everydayDescriptions[name];
    return `- \`${name}${parameters}\`: ${help} ${gives ? `\`${example}\` is \`${gives}\`.` : `For example, \`${example}\`.`}\n`;
  };
  const sections = [
    '# Built-ins\n\nTo round a price, type `round(price, 2)` into a field. To ask whether a list holds a name, type `names.includes("Ada")`.\nThis page lists all that an [expression](expressions.md) can use, as the Reference page in the editor does.\n\n<!-- tests/docs.test.ts writes this page from the table of built-ins. -->\n',
    `## Everyday functions\n\n[Everyday functions](everyday.md) gives their rules.\n\n${everydayNames.map(everydayLine).join('')}`,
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

test.each(pages)('the links in %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    read(path)
      .match(/(?<=^#+ ).*/gm)
      .map((title) =>
        title
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  const broken = linksOf(page).filter(
    ({ path, anchor }) => !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('the packed README and the pages beside it link only to files that are packed too', () => {
  const packed = packedFiles();
  expect(packed).toEqual(expect.arrayContaining([...pages, 'docs/editor.png']));
  const isPacked = ({ path }) => packed.some((file) => file === path || file.startsWith(`${path}/`));
  expect(pages.flatMap(linksOf).filter((link) => !isPacked(link))).toEqual([]);
});

test("the README's index lists every page", () => {
  const linked = linksOf('README.md').map(({ path }) => path);
  expect(pages.filter((page) => page.startsWith('docs/') && !linked.includes(page))).toEqual([]);
});

test.each(pages)('the paths in %s exist', (page) => {
  const toBeWritten = [
    'src/nodes/builtin/beep.ts',
    'src/editor/properties/editors/BeepEditor.tsx',
    'src/app/help/HelpPage.tsx',
    'src/ui/translations/TAG.json',
  ];
  const paths = read(page).match(/(?<=[` ])(?:src|tests|scripts|examples|\.ci|\.github)\/[\w./-]*/g) ?? [];
  expect(paths.filter((path) => !existsSync(path) && !toBeWritten.includes(path))).toEqual([]);
});

test.each(['README.md', 'docs/command-line.md', 'docs/converting.md', 'docs/limits.md'])(
  'the commands in %s work',
  async (page) => {
    const cwd = dirname(fileOf(read('examples/hello.flow.json'), 'hello.flow.json'));
    cpSync('examples', join(cwd, 'examples'), { recursive: true });
    const guesses = Array.from({ length: 100 }, (_, n) => `${n + 1}\n`).join('');
    expect(commandsOf(page, 'stepline')).not.toEqual([]);
    for (const args of commandsOf(page, 'stepline'))
      expect(await stepline(args, { cwd, stdin: guesses }), args.join(' ')).toMatchObject({ status: 0 });
  },
);

test("the server's curl lines publish a project and run it", async ({ onTestFinished }) => {
  const server = await (await newPlace()).serve();
  onTestFinished(() => server.stop('SIGKILL'));
  const answers = [];
  // Read as curl would, since a machine need not have it.
  for (const args of commandsOf('docs/server.md', 'curl')) {
    const after = (flag) => args.find((_arg, index) => args[index - 1] === flag);
    const headers = after('-H') ? [after('-H').replace('$STEPLINE_TOKEN', ADMIN).split(': ')] : [];
    const path = args.find((arg) => arg.startsWith('http')).split('/api')[1];
    const body = after('-d') ?? (after('--data-binary') && read(after('--data-binary').slice(1)));
    const method = after('-X') ?? (body ? 'POST' : 'GET');
    answers.push((await server.as().send(method, path, body, Object.fromEntries(headers))).body);
  }
  expect(answers).toMatchObject([
    { revision: 1 },
    { result: [2, 3, 5, 7, 11, 13, 17, 19] },
    { status: 'ok' },
    { timezone: 'Europe/Berlin' },
  ]);
});

test('the samples of a flow test, an export and an expression are true', async () => {
  const paging = library.parseProject(read('examples/api-paging.flow.json'));
  paging.flows[0].tests = [
    JSON.parse(blocksOf('docs/file-format.md', 'json').find((block) => block.includes('"expect"'))),
  ];
  expect(await library.runTests(paging)).toMatchObject({ failed: 0 });
  expect(toJavaScript(library.parseProject(read('examples/primes.flow.json')))).toContain(
    blockOf('docs/converting.md', 'js'),
  );
  const sum = flow(start('order'), end(blockOf('docs/expressions.md', 'js').replace(/;\s*$/, '')));
  expect(
    await resultOf(sum, {
      inputs: {
        order: {
          lines: [
            { count: 1, price: 5 },
            { count: 0, price: 9 },
          ],
        },
      },
    }),
  ).toBe(5);
});

test("the file format's sample is written as it stands", () => {
  const sample = blockOf('docs/file-format.md', 'json');
  expect(library.stringifyProject(library.parseProject(sample))).toBe(sample);
});

test("the library's sample runs on the built package", () => {
  const output = execFileSync(
    process.execPath,
    ['--input-type=module', '-e', blockOf('docs/library.md', 'js')],
    { encoding: 'utf8' },
  );
  expect(output).toMatch(/^\[\]\nok \[\s*2,\s+3,\s+5/);
});
