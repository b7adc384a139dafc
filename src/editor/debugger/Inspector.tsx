import { X } from 'lucide-react';
import { useState, type ReactNode, type SubmitEvent } from 'react';
import type { Moment } from '../../engine/debug/DebugQuery.ts';
import { useText } from '../../ui/useText.ts';
import { nameAt } from '../nodeLook.tsx';
import { pauseField, runField } from '../running/state.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { changeInspectOptions, goToAssigner } from './debugActions.ts';
import { inspectorField } from './state.ts';
import { ValueTree } from './ValueTree.tsx';

/** The variables, watches and calls of the moment that the debugger shows. */
export function Inspector(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const moment = useEditorState((state) => pauseField.get(state)?.moment);
  if (!moment) return null;
  return (
    <section className="sl-inspector" aria-label={text('debug.title')}>
      <h2 className="sl-heading">{text('variables.title')}</h2>
      <ul dir="ltr" aria-label={text('variables.title')}>
        {moment.variables.map((row) => (
          <ValueTree
            key={row.path}
            row={row}
            label={
              <button
                type="button"
                className="sl-value-label sl-clipped sl-link"
                title={text('debug.assigner', { name: row.label })}
                onClick={() => goToAssigner(editor, row.label)}
              >
                {row.label}
              </button>
            }
            after={
              row.isInput && (
                <span className="sl-badge" data-tone="accent">
                  {text('variables.input')}
                </span>
              )
            }
          />
        ))}
        {moment.variables.length === 0 && <li className="sl-value sl-muted">{text('debug.noVariables')}</li>}
      </ul>
      <Watches moment={moment} />
      <CallStack moment={moment} />
    </section>
  );
}

function Watches({ moment }: { moment: Moment }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const [typed, setTyped] = useState('');
  const others = (source: string): string[] =>
    inspectorField.current(editor).watches.filter((watch) => watch !== source);
  const add = (event: SubmitEvent): void => {
    event.preventDefault();
    if (typed.trim() !== '')
      changeInspectOptions(editor, { watches: [...others(typed.trim()), typed.trim()] });
    setTyped('');
  };
  return (
    <>
      <h2 className="sl-heading">{text('debug.watches')}</h2>
      <ul dir="ltr" aria-label={text('debug.watches')}>
        {moment.watches.map((row) => (
          <ValueTree
            key={row.path}
            row={row}
            after={
              <button
                type="button"
                className="sl-unwatch"
                aria-label={text('debug.removeWatch', { source: row.label })}
                onClick={() => changeInspectOptions(editor, { watches: others(row.label) })}
              >
                <X size={13} aria-hidden />
              </button>
            }
          />
        ))}
      </ul>
      <form data-own-undo onSubmit={add}>
        <input
          className="sl-input"
          dir="ltr"
          spellCheck={false}
          autoCapitalize="off"
          aria-label={text('debug.addWatch')}
          placeholder={text('debug.addWatch')}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
        />
      </form>
    </>
  );
}

function CallStack({ moment: { stack, depth } }: { moment: Moment }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const shown = useEditorState((state) => pauseField.get(state)?.level);
  const { types } = editor.getState();
  const run = runField.current(editor);
  return (
    <>
      <h2 className="sl-heading">{text('debug.stack')}</h2>
      <ol className="sl-call-stack" dir="ltr" aria-label={text('debug.stack')}>
        {stack.map((place, level) => (
          <li key={level}>
            <button
              type="button"
              aria-current={level === shown}
              onClick={() => changeInspectOptions(editor, { level })}
            >
              <strong>{place.flow}</strong>
              <span className="sl-clipped sl-muted">
                {run && nameAt(run.setup.project, place, types, text)}
              </span>
            </button>
          </li>
        ))}
        {depth > stack.length && (
          <li className="sl-value sl-muted">{text('problems.more', { count: depth - stack.length })}</li>
        )}
      </ol>
    </>
  );
}
