// @vitest-environment happy-dom
import { cleanup, render, screen, within } from '@testing-library/react';
import { userEvent } from '@testing-library/user-event';
import fc from 'fast-check';
import { afterEach, expect, test } from 'vitest';
import { draftOf, entriesOf, groupKindOf, itemsOf } from '../../../src/editor/forms/Draft.ts';
import { InputsForm } from '../../../src/editor/forms/InputsForm.tsx';
import { toFormView, toJsonView } from '../../../src/editor/forms/jsonView.ts';
import { readDraft } from '../../../src/editor/forms/readDraft.ts';
import { schemaOfExample } from '../../../src/editor/properties/inputs/schemaOfExample.ts';
import { Root } from '../../../src/ui/Root.tsx';
import { jsonValues } from '../../support/jsonValues.ts';

afterEach(cleanup);

function formFor(inputs, initial = {}) {
  const form = { values: undefined };
  render(
    <Root>
      <InputsForm
        inputs={inputs.map((input) => ({ type: 'any', default: '', ...input }))}
        initial={initial}
        onChange={(values) => (form.values = values)}
      />
    </Root>,
  );
  return form;
}
const box = (name, inside = screen) => inside.getByRole('textbox', { name });
const press = (name) => userEvent.click(screen.getByRole('button', { name }));
const row = (number) => within(screen.getByRole('group', { name: `Item ${number}` }));

/** As if every list and object in it had been edited. */
function takenApart(draft) {
  const kind = groupKindOf(draft);
  if (kind === 'list') return { kind, items: itemsOf(draft).map(takenApart) };
  return kind ? { kind, entries: entriesOf(draft).map(([key, part]) => [key, takenApart(part)]) } : draft;
}

test('a value comes out of a form, and out of its JSON view, as it went in', () => {
  fc.assert(
    fc.property(jsonValues, jsonValues, (value, other) => {
      // A schema made for another value names other keys, and mostly does not fit.
      for (const schema of [{}, schemaOfExample(value), schemaOfExample(other)]) {
        const part = { path: 'a', schema, isRequired: true };
        const json = toJsonView(draftOf(value), part);
        expect(readDraft(toFormView({ ...json, text: `${json.text} ` }), part).value).toEqual(value);
      }
      const part = { path: 'a', schema: schemaOfExample(value), isRequired: true };
      expect(readDraft(takenApart(draftOf(value)), part)).toEqual({ value });
    }),
    { seed: 15, numRuns: 300 },
  );
});

test('only the inputs that are filled in and fit are reported', async () => {
  const form = formFor(
    [
      { name: 'n', type: 'number' },
      { name: 'who', type: 'string' },
      { name: 'tags', type: 'list' },
      { name: 'member', type: 'boolean' },
    ],
    { n: 1 },
  );
  await userEvent.selectOptions(screen.getByRole('combobox', { name: 'member' }), 'No');
  expect(form.values).toEqual({ n: 1, member: false });
  await userEvent.type(box('n'), 'x');
  expect(form.values).toEqual({ member: false });
});

test('a list with no schema takes its columns from its default, and can go back to that', async () => {
  const form = formFor([{ name: 'lines', type: 'list', default: '[{ cents: 5, count: 1 }]' }]);
  await press('Add an item');
  await userEvent.keyboard('7{Tab}2');
  await press('Remove Item 1');
  await press('Add a key');
  await userEvent.keyboard('note{Enter}gift');
  expect(form.values).toEqual({ lines: [{ cents: 7, count: 2, note: 'gift' }] });
  await press('Back to the default');
  expect(form.values).toEqual({});
  expect(box('cents', row(1)).value).toBe('5');
});

test('an object is built in a list that has no schema', async () => {
  const form = formFor([{ name: 'people', type: 'list' }]);
  await press('Fill in an object');
  await userEvent.keyboard('{Enter}age{Enter}36');
  expect(form.values).toEqual({ people: [{ age: 36 }] });
});

test('a whole list that is typed into one row is offered as the list', async () => {
  const form = formFor([{ name: 'list', type: 'list' }]);
  await userEvent.type(box('Item 1'), '3, 1, 2');
  await press('Use [3, 1, 2]');
  expect(form.values).toEqual({ list: [3, 1, 2] });
});

test('a given number where a text belongs is not made a text in silence, and line breaks stay', async () => {
  const form = formFor(
    ['zip', 'note'].map((name) => ({ name, type: 'string' })),
    { zip: 10115, note: 'a\nb' },
  );
  await userEvent.type(box('note'), 'c');
  expect(form.values).toEqual({ note: 'a\nbc' });
  await press('Use "10115"');
  expect(form.values).toEqual({ zip: '10115', note: 'a\nbc' });
});

test('a list that a given object lacks is said to be missing, and can be filled in', async () => {
  const schema = { type: 'object', required: ['tags'], properties: { tags: { type: 'array' } } };
  const form = formFor([{ name: 'order', schema }], { order: {} });
  expect(box('tags').getAttribute('aria-invalid')).toBe('true');
  await press('Fill in a list');
  await userEvent.keyboard('new');
  expect(form.values).toEqual({ order: { tags: ['new'] } });
});
