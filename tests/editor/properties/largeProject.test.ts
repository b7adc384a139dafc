import { expect, test } from 'vitest';
import { typeAt } from '../../../src/editor/fields/typeAt.ts';
import { checkReport } from '../../../src/editor/problems/checkReport.ts';
import { createEditor } from '../../../src/editor/store/Editor.ts';
import { newNode } from '../../../src/editor/store/nodeActions.ts';
import { onlyNodes } from '../../../src/editor/store/Selection.ts';
import { flowSummaryOf } from '../../../src/editor/store/summaries.ts';
import { assign, count, end, log, named, project, start, when, withId } from '../../support/flows.ts';

const filler = Array.from({ length: 200 }, () => when('input > 0', [log('a')], [log('b')]));
const large = project(
  named(
    'main',
    start({ name: 'input', type: 'number' }),
    assign('i', '"far"'),
    ...filler,
    assign('near', '[label()]'),
    count('k', '1', '3', [withId('here', log('x')), assign('near', '[]')]),
  ),
  named('label', end('"text"')),
);

function stateAtHere({ isChecked }) {
  const state = { ...createEditor(large).getState(), selection: onlyNodes(['here']) };
  const { summaries } = checkReport(state.project, state.types);
  return isChecked ? { ...state, checked: { project: state.project, types: state.types, summaries } } : state;
}

test('in a large project, the page knows the types of inputs and of what is near, and claims none for the rest', () => {
  const state = stateAtHere({ isChecked: true });
  const kinds = ['input', 'k', 'near', 'label()', 'i'].map((code) => typeAt(state, code).type.kind);
  expect(kinds).toEqual(['number', 'number', 'list', 'text', 'unknown']);
  expect([...flowSummaryOf(state).variables.keys()]).toEqual(['input', 'i', 'near', 'k']);
});

test.each([true, false])('a new loop takes no name that is in use far away (checked: %s)', (isChecked) => {
  expect(newNode(stateAtHere({ isChecked }), 'count', { x: 0, y: 0 }).data.variable).toBe('j');
});
