import { ChevronLeft, ChevronRight, Clipboard, Download } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import { Button, IconButton } from '../../ui/Button.tsx';
import { downloadFile, fileNameOf } from '../../ui/files.ts';
import { useText, type Text } from '../../ui/useText.ts';
import { writeClipboard } from '../commands/systemClipboard.ts';
import { pauseField, runField } from '../running/state.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import type { Editor } from '../store/Editor.ts';
import { goToStep } from './debugActions.ts';
import { canMove } from './position.ts';
import { separated, traceTable } from './traceTable.ts';

const PAGE = 200;
const MOST_EXPORTED = 50_000;

/** It never goes past the frontier, so looking at the table makes nothing happen. */
async function tableOf(editor: Editor, from: number, count: number, text: Text): Promise<string[][]> {
  const { types } = editor.getState();
  const run = runField.current(editor);
  if (!run) return [];
  const { queryResult } = await run.perform({
    query: { kind: 'trace', from, to: Math.min(from + count, run.frontier) },
  });
  return traceTable(queryResult?.trace ?? [], run.setup.project, types, text);
}

export function TracePanel(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const steps = useEditorState((state) => (canMove(state) ? runField.get(state)!.frontier : 0));
  const journal = useEditorState((state) => runField.get(state)?.journal);
  const done = useEditorState((state) => pauseField.get(state)?.moment?.step);
  const from = Math.floor(Math.max(0, (done ?? 0) - 1) / PAGE) * PAGE;
  const [[heading, ...rows], setTable] = useState<string[][]>([]);
  useEffect(() => {
    let isWanted = steps > 0;
    if (isWanted) void tableOf(editor, from, PAGE, text).then((table) => isWanted && setTable(table));
    return () => void (isWanted = false);
  }, [editor, journal, from, steps, text]);
  const current = useRef<HTMLTableRowElement>(null);
  useEffect(() => {
    current.current?.scrollIntoView({ block: 'nearest' });
  }, [done, heading]);
  if (steps === 0 || !heading) return <p className="sl-empty">{text('trace.empty')}</p>;

  const hand = async (over: (table: string[][]) => Promise<void> | void): Promise<void> => {
    await over(await tableOf(editor, 0, MOST_EXPORTED, text));
    if (steps > MOST_EXPORTED)
      editor.setState({ notice: { words: (words) => words('trace.cut', { count: MOST_EXPORTED }) } });
  };
  const copy = (table: string[][]): Promise<void> =>
    writeClipboard(editor, separated(table, '\t'), () =>
      editor.setState({ notice: { words: (words) => words('notice.copied') } }),
    );
  // The byte-order mark tells Excel that the file is UTF-8.
  const save = (table: string[][]): void =>
    downloadFile(fileNameOf(editor.getState().project.name, 'trace.csv'), `\ufeff${separated(table, ',')}`);
  return (
    <>
      <div className="sl-panel-bar">
        <Button icon={Clipboard} onClick={() => void hand(copy)}>
          {text('trace.copy')}
        </Button>
        <Button icon={Download} onClick={() => void hand(save)}>
          {text('trace.save')}
        </Button>
        <span className="sl-muted sl-clipped">
          {text('trace.range', { first: from + 1, last: Math.min(steps, from + PAGE), steps })}
        </span>
        <IconButton
          icon={ChevronLeft}
          label={text('trace.earlier')}
          disabled={from === 0}
          onClick={() => void goToStep(editor, from)}
        />
        <IconButton
          icon={ChevronRight}
          label={text('trace.later')}
          disabled={from + PAGE >= steps}
          onClick={() => void goToStep(editor, from + PAGE + 1)}
        />
      </div>
      <div className="sl-trace" dir="ltr">
        <table>
          <thead>
            <tr>
              {heading.map((cell, column) => (
                <th key={column}>{cell}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([step, ...cells], index) => (
              <tr
                key={step}
                ref={Number(step) === done ? current : undefined}
                aria-current={Number(step) === done}
                onClick={() => void goToStep(editor, Number(step))}
              >
                <th scope="row">
                  <button type="button">{step}</button>
                </th>
                {cells.map((cell, column) => (
                  <td key={column} data-same={cell === rows[index - 1]?.[column + 1]}>
                    {cell}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}
