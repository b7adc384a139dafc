import { createIntl } from 'react-intl';
import { expect, test } from 'vitest';
import { toJavaScript } from '../../../src/convert/index.ts';
import { pasteCode } from '../../../src/editor/canvas/pasteCode.ts';
import { selectionText } from '../../../src/editor/store/clipboard.ts';
import { createEditor } from '../../../src/editor/store/Editor.ts';
import { undo } from '../../../src/editor/store/history.ts';
import { goTo } from '../../../src/editor/store/navigation.ts';
import { paste } from '../../../src/editor/store/pasteProject.ts';
import { hasSameLogic } from '../../../src/editor/store/sameLogic.ts';
import { english } from '../../../src/ui/messages/en.ts';
import { end, flow, log, named, project } from '../../support/flows.ts';

const intl = createIntl({ locale: 'en', messages: english });
const berlin = { timeZone: 'Europe/Berlin', locale: 'de-DE' };
const notesOf = (editor) =>
  editor.getState().notice?.details.map((line) => line((id, values) => intl.formatMessage({ id }, values)));

function pastedInto(target, message) {
  const [source, editor] = [createEditor({ ...flow(log(message)), ...berlin }), createEditor(target)];
  goTo(source, { node: 'n1' });
  paste(editor, selectionText(source.getState()));
  return editor;
}

test('pasted nodes bring the setting that they depend on to a project that has no use for its own', () => {
  const editor = pastedInto(flow(), '{{ today() }}');
  const { project: pasted } = editor.getState();
  expect([pasted.timeZone, pasted.locale]).toEqual(['Europe/Berlin', undefined]);
  undo(editor);
  expect(editor.getState().project).not.toHaveProperty('timeZone');
});

test.each([
  ['has set', { ...flow(), timeZone: 'UTC' }],
  ['depends on', flow(end('today()'))],
])('a project keeps a zone that it %s, and the paste says so', (_name, target) => {
  const editor = pastedInto(target, '{{ today() }}');
  expect(editor.getState().project.timeZone).toBe(target.timeZone);
  expect(notesOf(editor)).toEqual([
    'Time zone: the pasted nodes had Europe/Berlin, and now use this project’s UTC.',
  ]);
});

test('nodes that depend on neither setting are pasted without a word', () => {
  expect(notesOf(pastedInto(flow(), '{{ round(1) }}'))).toBeUndefined();
});

test('pasted code brings its locale', () => {
  const editor = createEditor(flow());
  pasteCode(editor, toJavaScript({ ...project(named('price', end('formatNumber(1)'))), ...berlin }));
  expect(editor.getState().project.locale).toBe('de-DE');
});

test('what was found in one region does not hold in another', () => {
  const flows = flow();
  expect(hasSameLogic(flows, { ...flows, locale: 'de-DE' })).toBe(false);
});
