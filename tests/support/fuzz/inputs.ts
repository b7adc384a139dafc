// What each reader is fed: samples that have been damaged, and input made from nothing.
import { readdirSync, readFileSync } from 'node:fs';
import { digestOf } from '../../../src/project/Digest.ts';
import { withSortedKeys } from '../../../src/expression/data.ts';
import { exampleNames, exampleText } from '../examples.ts';
import { assign, end, named, project, start } from '../flows.ts';
import type { Dice } from './Dice.ts';
import { writeField, writeFlowgorithm, writeJavaScript } from './grammars.ts';
import { mutateBytes, mutateJson, mutateText, oddNames, oddValue } from './mutate.ts';

const textOf = (path) => readFileSync(`tests/${path}`, 'utf8');

export const samples = {
  projects: [...exampleNames.map(exampleText), textOf('stored/1/project.flow.json')],
  recordings: [textOf('stored/1/run.recording.json')],
  programs: readdirSync('tests/convert/snapshots').map((name) => textOf(`convert/snapshots/${name}`)),
};

const damaged = (dice, text) => (dice.oneIn(6) ? mutateBytes(dice, text) : mutateText(dice, text));
const perhapsDamaged = (dice, text) => (dice.oneIn(3) ? damaged(dice, text) : text);

export function field(dice: Dice, rule: string): string {
  const source = writeField(dice, rule, 1 + dice.below(7));
  return dice.oneIn(4) ? mutateText(dice, source) : source;
}

const variables = assign('[a, b, c, list, box]', '[1, "2", null, [1, 2], { n: 0 }]');
const callee = named('f', start('x'), end('x'));

/** A project in which the items have all that `writeField` refers to. */
export const around = (...items) => project(named('main', variables, ...items), callee);

/** Nodes of every type, wired with no regard to structure. */
function tangle(dice: Dice) {
  const [value, target, text, name] = ['value', 'target', 'text', 'name'].map(
    (rule) => () => writeField(dice, rule, dice.pick([0, 0, 0, 2])),
  );
  const caseId = dice.oneIn(4) ? dice.pick(oddNames) : 'c1';
  const kinds = [
    () => ['assign', { variable: target(), value: value() }, 'next'],
    () => ['log', { message: text(), newline: dice.oneIn(2) }, 'next'],
    () => ['do', { expression: value() }, 'next'],
    () => ['ask', { variable: target(), prompt: text(), type: dice.pick(['number', 'string']) }, 'next'],
    () => ['wait', { seconds: value() }, 'next'],
    () => ['http', { url: `a${text()}`, headers: { A: text() }, variable: target() }, 'next'],
    () => ['call', { flow: 'f', args: { x: value() }, variable: target() }, 'next'],
    () => ['call', { flow: 'main' }, 'next'],
    () => ['if', { condition: value() }, 'true', 'false'],
    () => ['if', { condition: 'a' }, 'true', 'false'],
    () => ['switch', { value: value(), cases: [{ id: caseId, value: value() }] }, caseId, 'default'],
    () => ['while', { condition: value() }, 'body', 'done'],
    () => [
      'count',
      { variable: name(), from: '1', to: value(), step: dice.pick(['', value()]) },
      'body',
      'done',
    ],
    () => [
      'forEach',
      { variable: name(), list: 'list', index: dice.pick(['', 'i', name()]) },
      'body',
      'done',
    ],
    () => ['fail', { message: text(), name: dice.pick(['', ...oddNames]) }],
    () => ['end', { value: value() }],
  ];
  const made = [...dice.some(9, () => dice.pick(kinds)(), 1), ['end', {}]];
  const all = [['start', {}, 'next'], ['assign', variables.data, 'next'], ...made];
  const isPlaced = dice.oneIn(2);
  const nodes = all.map(([type, data], index) => ({
    id: `n${index}`,
    type,
    data: dice.oneIn(9) ? { ...data, label: dice.pick(oddNames) } : data,
    ...(isPlaced && { position: { x: dice.below(4) * 130, y: dice.below(9) * 40 } }),
  }));
  const edges = all.flatMap(([, , ...exits], index) =>
    [...exits, ...(index > 1 && exits.length > 0 && dice.oneIn(4) ? ['error'] : [])].map((exit, place) => ({
      source: `n${index}`,
      sourceHandle: exit,
      target: `n${index < 2 || (place === 0 && !dice.oneIn(4)) ? index + 1 : 2 + dice.below(made.length)}`,
    })),
  );
  return project({ name: 'main', nodes, edges }, callee);
}

export function flowFile(dice: Dice) {
  if (dice.oneIn(3)) return JSON.stringify(tangle(dice));
  const text = dice.oneIn(4) ? JSON.stringify(tangle(dice)) : dice.pick(samples.projects);
  if (dice.oneIn(4)) return damaged(dice, text);
  const file = JSON.parse(text);
  return JSON.stringify(mutateJson(dice, dice.oneIn(8) ? file.flows[0] : file));
}

/** Most are given new digests, as a program that writes recordings would, or they would get no further than that check. */
export function recordingFile(dice: Dice) {
  const text = dice.pick(samples.recordings);
  if (dice.oneIn(6)) return damaged(dice, text);
  const { digests, ...file } = JSON.parse(text);
  if (dice.oneIn(4)) {
    file.nodes = dice.some(
      2,
      () => ({ type: 'beep', title: 'Beep', fields: { url: 'text' }, exits: ['next'] }),
      1,
    );
    file.project = JSON.parse(JSON.stringify(file.project).replace('"http"', '"beep"'));
    file.journal = JSON.parse(JSON.stringify(file.journal).replace('"http"', '"node"'));
  }
  if (dice.oneIn(4)) {
    const fault = { code: 'http-network', params: { host: 'a', reason: 'b' }, place: {}, details: {} };
    const entry = dice.pick(file.journal);
    if (entry) entry.fault = mutateJson(dice, fault);
    file.ending.error = mutateJson(dice, { ...fault, message: 'c', flow: 'main', node: 'n4', field: 'url' });
    if (dice.oneIn(2)) file.ending.cutAt = dice.below(40);
  }
  const part = dice.pick([...Object.keys(digests), 'journal', 'journal', 'journal']);
  file[part] = dice.oneIn(9) ? oddValue(dice) : mutateJson(dice, file[part]);
  for (const name of Object.keys(digests))
    digests[name] = digestOf(JSON.stringify(file[name], withSortedKeys));
  return JSON.stringify({ ...file, digests });
}

export const javaScript = (dice: Dice) =>
  dice.oneIn(3)
    ? damaged(dice, dice.pick(samples.programs))
    : perhapsDamaged(dice, writeJavaScript(dice, 'program', 4 + dice.below(7)));

export const flowgorithm = (dice: Dice) =>
  perhapsDamaged(dice, writeFlowgorithm(dice, 'program', 4 + dice.below(9)));
