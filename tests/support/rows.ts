// A flow with an input of each sort, for trying rows and forms at a node after its Start.
import { scopeAt } from '../../src/editor/properties/conditions/RowScope.ts';
import { createEditor } from '../../src/editor/store/Editor.ts';
import { goTo } from '../../src/editor/store/navigation.ts';
import { flow, start, withId } from './flows.ts';

const day = { type: 'string', format: 'date' };
const listOf = (items) => ({ type: 'list', schema: { type: 'array', items } });
const line = {
  type: 'object',
  properties: { name: { type: 'string' }, price: { type: 'number' }, 'unit count': { type: 'number' } },
  required: ['name', 'price', 'unit count'],
};

const declared = {
  age: { type: 'number' },
  limit: { type: 'number' },
  city: { type: 'string' },
  home: { type: 'string' },
  due: { type: 'string', schema: day },
  sent: { type: 'string', schema: day },
  member: { type: 'boolean' },
  scores: listOf({ type: 'number' }),
  tags: listOf({ type: 'string' }),
  lines: listOf(line),
  order: { type: 'object' },
  thing: {},
  other: {},
};

export const sampleInputs = {
  age: 20,
  limit: 3,
  city: 'Oslo',
  home: 'oslo',
  due: '2027-01-31',
  sent: '2027-02-01',
  member: true,
  scores: [1, 2],
  tags: ['new'],
  lines: [
    { name: 'Tea', price: 0.1, 'unit count': 2 },
    { name: 'Pot', price: 0.2, 'unit count': 5 },
  ],
  order: { id: 1 },
  thing: 'x',
  other: 'x',
};

export const withInputs = (...items) =>
  flow(start(...Object.entries(declared).map(([name, input]) => ({ name, ...input }))), ...items);

/** The scope at the last of the items. */
export function scopeAfter(...items) {
  const editor = createEditor(withInputs(...items.slice(0, -1), withId('here', items.at(-1))));
  goTo(editor, { node: 'here' });
  return scopeAt(editor.getState());
}
