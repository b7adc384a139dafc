import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { addableTypes } from '../../../src/editor/canvas/addableTypes.ts';
import { exampleData, nodeExamples } from '../../../src/editor/nodeExamples.ts';
import { createEditor } from '../../../src/editor/store/Editor.ts';
import { check } from '../../../src/index.ts';
import { withEnglishFallback } from '../../../src/ui/messages/en.ts';
import { flow, named, node, project, start } from '../../support/flows.ts';

function finder(locale) {
  const messages = withEnglishFallback(
    locale === 'en' ? {} : JSON.parse(readFileSync(`src/ui/translations/${locale}.json`, 'utf8')),
  );
  const state = createEditor(flow()).getState();
  return (search) => addableTypes(state, search, (id) => messages[id]).map(({ type }) => type);
}

test.each([
  ['en', 'Print', 'INPUT', 'set', 'repeat'],
  ['de', 'drucken', 'eingabe', 'setzen', 'wiederhol'],
  ['es', 'imprimir', 'entrada', 'establecer', 'repetir'],
  ['fr', 'ecrire', 'saisir', 'définir', 'repeter'],
  ['ja', '表示する', '入力', '設定', 'ループ'],
  ['zh', '打印', '输入', '设置', '重复'],
  ['ar', 'اطبع', 'ادخال', 'تعيين', 'كرِّر'],
])('in %s, its own words and English ones find Log, Ask, Assign and the loops', (locale, ...own) => {
  const found = finder(locale);
  for (const [print, input, set, repeat] of [
    own,
    ['print', 'input', 'set', 'repeat'],
    ['log', 'ask', 'assign', 'loop'],
  ]) {
    expect([print, input, set].map((word) => found(word)[0])).toEqual(['log', 'ask', 'assign']);
    expect(found(repeat).slice(0, 3)).toEqual(['while', 'count', 'forEach']);
  }
});

test.each([
  ['for', 'forEach'],
  ['for loop', 'count'],
  ['c', 'count'],
  ['else', 'if'],
  ['return', 'end'],
  ['print something', 'log'],
  ['canvas comment', 'note'],
  ['xyz', undefined],
])('"%s" finds %s first', (search, type) => {
  expect(finder('en')(search)[0]).toBe(type);
});

test.each([...nodeExamples])('the example of %s has no error, given its variables', (type, example) => {
  const one = node(type, exampleData(example));
  const inputs = start(...'total price names name age country savings id item'.split(' '));
  const main = type === 'start' ? named('main', one) : named('main', inputs, one);
  expect(check(project(main, named('shipping'))).filter(({ severity }) => severity === 'error')).toEqual([]);
});
