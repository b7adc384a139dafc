// Each reader with all that follows from it. `read` throws at a fault, and else says how far the input came.
import { parseXml } from '@rgrove/parse-xml';
import { parse } from 'acorn';
import { deepEqual, equal, ok } from 'node:assert/strict';
import { fromFlowgorithm, fromJavaScript, toJavaScript } from '../../../src/convert/index.ts';
import { toMermaid } from '../../../src/convert/pictures/toMermaid.ts';
import { toSvg } from '../../../src/convert/pictures/toSvg.ts';
import { describePlace } from '../../../src/project/describePlace.ts';
import { performJob } from '../../../src/engine/Job.ts';
import { environmentWarning } from '../../../src/engine/journal/Recording.ts';
import { replayJob, verifyReplay } from '../../../src/engine/replay.ts';
import { parseRecording, stringifyRecording } from '../../../src/engine/journal/recordingFile.ts';
import { runTestsOn } from '../../../src/engine/testing/runTests.ts';
import { SteplineError } from '../../../src/errors/SteplineError.ts';
import { check, parseProject, stringifyProject } from '../../../src/index.ts';
import { typesWith } from '../../../src/nodes/defineNode.ts';
import { builtInTypes } from '../../../src/nodes/types.ts';
import { assign, end, http, log } from '../flows.ts';
import { filed, perform, setupOf } from '../replay.ts';
import { around, field, flowFile, flowgorithm, javaScript, recordingFile } from './inputs.ts';

const MAX_STEPS = 300;
const answers = { ask: '2', http: { status: 200, headers: {}, body: { rate: 2 } }, node: {} };
const port = { now: () => 0, perform: async ({ kind }) => ({ value: answers[kind] }) };
const host = { port, maxBusySeconds: 2, write() {}, onEntry() {} };

/** A run passes on JavaScript's own errors. Those in these words can only come from a slip of ours. */
const slip = /^Cannot (read|set) properties|^Cannot destructure|is not defined$|before initialization$/;

function expectOurs(error, project?, types = builtInTypes) {
  if (!error) return;
  const isSlip = error.code === 'javascript' && (slip.test(error.message) || error.node === undefined);
  ok(!isSlip, `An internal error: ${error.message}`);
  describePlace(project, error, types).join();
}

/** The result, or our error. Any other error is a fault. */
function attempt(action) {
  try {
    return { result: action() };
  } catch (thrown) {
    if (!(thrown instanceof SteplineError) || thrown.code === 'javascript') throw thrown;
    return { error: thrown };
  }
}

async function runAndReplay(project) {
  const [setup, journal] = [setupOf(project, { maxSteps: MAX_STEPS }), []];
  const onEntry = (entry) => journal.push(entry);
  const outcome = await perform({ ...setup, past: { journal: [], steps: 0 } }, { ...host, onEntry });
  expectOurs(outcome.error, project);
  const recording = filed(setup, journal, outcome);
  const replayed = verifyReplay(recording, await perform(replayJob(recording)));
  ok(replayed.isSame, `The replay differs: ${replayed.error?.message}`);
  return outcome;
}

async function exerciseProject(project) {
  const text = stringifyProject(project);
  equal(stringifyProject(parseProject(text)), text, 'It does not read back the same.');
  const problems = check(project);
  for (const problem of problems) expectOurs(problem, project);
  const isFit = problems.every(({ severity }) => severity !== 'error');

  toMermaid(project, builtInTypes);
  const svg = toSvg(project, builtInTypes);
  parseXml(svg);
  ok(!/ (x|y|d|width|height|transform)="[^"<]*(NaN|Infinity)/.test(svg), 'The picture has no size.');
  const { result: code, error } = attempt(() => toJavaScript(project));
  equal(code !== undefined, isFit, `The export and the checker disagree: ${error?.message}`);
  if (code) parse(code, { ecmaVersion: 2023, sourceType: 'module' });
  if (code) toJavaScript(project, { typescript: true });

  const runner = (job, write) => perform({ ...job, maxSteps: MAX_STEPS }, { ...host, write });
  const { report } = await runTestsOn(runner, project, builtInTypes);
  for (const failure of report.tests.flatMap(({ failures }) => failures)) expectOurs(failure, project);
  const { status } = await runAndReplay(project);
  return isFit ? `ran: ${status}` : 'has problems';
}

async function exerciseRecording(recording) {
  deepEqual(parseRecording(stringifyRecording(recording)), recording, 'It does not read back the same.');
  environmentWarning(recording);
  const types = typesWith(recording.nodes);
  const job = { ...replayJob(recording), maxSteps: Math.min(recording.maxSteps, MAX_STEPS) };
  const { error, isSame, steps } = verifyReplay(recording, await performJob(job, types, host));
  expectOurs(error, recording.project, types);
  const step = Math.floor(steps / 2);
  for (const query of [
    { kind: 'dump', step },
    { kind: 'inspect', step, inspectOptions: { level: 0, watches: [], expanded: {} } },
    { kind: 'trace', from: 0, to: steps },
  ])
    expectOurs((await performJob({ ...job, query }, types, host)).error, recording.project, types);
  return isSame ? 'ran: the same' : 'ran: differs';
}

const reader = (make, open, exercise = exerciseProject) => ({
  make,
  read: async (input) => {
    const { result, error } = attempt(() => open(input));
    return error ? `refused: ${error.code}` : exercise(result);
  },
});

export const readers = {
  'flow files': reader(flowFile, parseProject),
  recordings: reader(recordingFile, parseRecording, exerciseRecording),
  expressions: reader(
    (dice) => [dice.oneIn(3) ? field(dice, 'target') : 'c', field(dice, 'value')],
    ([target, value]) => around(assign(target, value), log('{{ c }}'), end('c')),
  ),
  texts: reader(
    (dice) => [dice.oneIn(3), field(dice, 'text')],
    ([isAddress, text]) => around(isAddress ? http(text, { headers: { A: text } }) : log(text)),
  ),
  JavaScript: reader(javaScript, fromJavaScript),
  Flowgorithm: reader(flowgorithm, fromFlowgorithm),
};
