// Imports every .fprg file under a folder, and counts those that need rounding or truncating.
// Given the `dist` of another build too, it runs both imports on the same answers and compares what a person sees.
//   node scripts/flowgorithm-corpus.mjs FOLDER [OTHER_DIST]
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const [folder, otherDist] = process.argv.slice(2);
if (!folder) throw new Error('Name a folder of .fprg files.');

async function load(dist) {
  const entry = (name) => import(pathToFileURL(resolve(dist, 'library', name)).href);
  return { ...(await entry('index.js')), ...(await entry('convert.js')) };
}

const SEEDS = 20;
const MAX_ANSWERS = 200;

/** An answer of a type, fixed by the seed and its place in the run. */
function answerFor(type, seed, index) {
  const draw = Math.floor(Math.abs(Math.sin(seed * 1000 + index) * 1e6));
  const whole = (draw % (seed % 2 ? 6 : 120)) - (seed % 5 === 0 ? 3 : 0);
  if (type === 'integer') return String(whole);
  if (type === 'number') return seed % 3 ? `${whole}.${draw % 97}` : String(whole);
  const words = type === 'boolean' ? ['true', 'false'] : ['yes', 'no', 'si', 'Ann', '1', '2.5', '17'];
  return words[draw % words.length];
}

/** The output and the prompts in their order, without line breaks, since a prompt has none. */
async function transcript(build, project, seed, answers) {
  let [seen, asked] = ['', 0];
  const { status, error } = await build.run(project, {
    seed,
    maxSteps: 50_000,
    onLog: (line) => (seen += line),
    ask({ prompt, type }) {
      seen += prompt;
      if (asked === MAX_ANSWERS) return undefined;
      answers[asked] ??= answerFor(type, seed, asked);
      return answers[asked++];
    },
  });
  return { seen: seen.replaceAll('\n', ''), status, code: error?.code };
}

const builds = await Promise.all(
  [resolve(import.meta.dirname, '../dist'), otherDist].filter(Boolean).map(load),
);
const counts = builds.map(() => ({}));
const runs = { same: 0, different: 0, endless: 0 };
for (const name of readdirSync(folder, { recursive: true }).filter((one) => /\.fprg$/i.test(one))) {
  const content = readFileSync(join(folder, name));
  if (content.length === 0) continue;
  const projects = builds.map((build) => build.fromFlowgorithm(content));
  projects.forEach((project, at) => {
    const nodes = project.flows.flatMap((flow) => flow.nodes);
    const has = (pattern) => nodes.some(({ data }) => pattern.test(JSON.stringify(data)));
    const found = {
      files: 1,
      'pass check': !builds[at].check(project).some(({ severity }) => severity === 'error'),
      'Math.trunc': has(/Math\.trunc/),
      rounded: has(/rounded\d*\(/),
      either: has(/Math\.trunc|rounded\d*\(/),
      decimal: has(/decimal\d*\(/),
      nodes: nodes.length,
      asks: nodes.filter(({ type }) => type === 'ask').length,
      prompts: nodes.filter(({ data }) => data.prompt).length,
    };
    for (const [key, count] of Object.entries(found)) counts[at][key] = (counts[at][key] ?? 0) + count;
  });
  for (let seed = 1; otherDist && seed <= SEEDS; seed++) {
    const answers = [];
    const ours = await transcript(builds[0], projects[0], seed, answers);
    const theirs = await transcript(builds[1], projects[1], seed, answers);
    const isEndless = [ours, theirs].some(({ code }) => code?.startsWith('limit-'));
    const isSame = ours.seen === theirs.seen && ours.status === theirs.status;
    runs[isEndless ? 'endless' : isSame ? 'same' : 'different']++;
    if (!isEndless && !isSame) console.log(name, `seed ${seed}`, ours, theirs);
  }
}
console.table(counts);
if (otherDist) console.log(runs);
