// What programs may rely on. These lists may grow, but nothing in them may go or change its meaning.
// The API's routes and roles are held in server/api.test.ts, and the stored formats in stored/.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { paths } from '../src/app/paths.ts';
import { catalogue } from '../src/errors/catalogue.ts';
import { stepline } from './support/cli.ts';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

test('the package has these entries, with these values and types', async () => {
  const entries = {
    '.': [
      'check defineNode parseProject run runTests stringifyProject',
      'HostNode Plan Problem Project RunOptions RunResult TestReport',
    ],
    './convert': ['fromFlowgorithm fromJavaScript toJavaScript', ''],
    './react': [
      'FeatureBlock FlowEditor SteplineApp',
      'FeatureBlockProps FlowEditorProps PropertyEditorProps SteplineAppProps',
    ],
  };
  expect(Object.keys(manifest.exports)).toEqual([...Object.keys(entries), './style.css', './package.json']);
  for (const [entry, [values, types]] of Object.entries(entries)) {
    const built = manifest.exports[entry];
    const declared = readFileSync(built.types, 'utf8').match(/\w+(?=,| })/g);
    expect(
      Object.keys(await import(pathToFileURL(built.default).href))
        .sort()
        .join(' '),
    ).toBe(values);
    expect(new Set(declared)).toEqual(new Set(`${values} ${types}`.trim().split(' ')));
  }
});

test('the commands have these flags', async () => {
  const language = '--nodes --plan';
  const flags = {
    edit: `--port --no-open ${language}`,
    run: `--flow --input --inputs --json --seed --max-steps --timeout --record ${language}`,
    check: `--json --strict ${language}`,
    test: `--coverage --junit ${language}`,
    replay: `--step --json ${language}`,
    export: `--to -o, --output ${language}`,
    import: `-o, --output ${language}`,
    serve: `--port --host --data --database --keep-days --max-body --max-rate --max-queue --hide-flows --allow-host --concurrency ${language}`,
    worker: `--database --allow-host --concurrency ${language}`,
  };
  const helpOf = async (...args) => (await stepline([...args, '--help'])).stdout;
  expect((await helpOf()).match(/(?<=^ {2})[a-z]+/gm)).toEqual([...Object.keys(flags), 'help']);
  for (const [command, expected] of Object.entries(flags))
    expect((await helpOf(command)).match(/(?<=^ {2})(-\w, )?--[\w-]+/gm).join(' ')).toBe(
      `${expected} -h, --help`,
    );
});

test('the application has these addresses', () => {
  expect(
    new Set(Object.values(paths).map((path) => (typeof path === 'string' ? path : path('A', 'B', 'C')))),
  ).toEqual(
    new Set(
      `/ /projects /projects/A /projects/A/flows/B?node=C /projects/A/publish /projects/A/damaged /examples /reference /reference/built-ins
       /settings /share /published /published/A /runs /runs?project=A /runs/A /tokens /account`.split(/\s+/),
    ),
  );
});

test('every code of a problem or an error is still known, since flows, programs and recordings name them', () => {
  const released = readFileSync('tests/stored/1/codes.txt', 'utf8').trim().split('\n');
  expect(Object.keys(catalogue)).toEqual(expect.arrayContaining(released));
});
