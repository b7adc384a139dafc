import { Bug, CircleCheck, CircleDashed, CircleX, Pencil, Pin, Plus, Trash2 } from 'lucide-react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useShallow } from 'zustand/shallow';
import type { TestResult } from '../../engine/testing/runTests.ts';
import type { Failure } from '../../engine/testing/testFailures.ts';
import { nameOfTest } from '../../project/FlowTest.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { ProblemLink } from '../problems/ProblemLink.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow } from '../store/Editor.ts';
import { openDialog } from '../store/overlays.ts';
import { currentTestRun } from './state.ts';
import {
  canSaveRun,
  debugStoredTest,
  expectActual,
  saveRunAsTest,
  setTest,
  testsOf,
  type StoredTest,
} from './testActions.ts';
import { testCommands } from './testCommands.ts';
import { TestDialog } from './TestDialog.tsx';
import './testing.css';

export function TestsPanel(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const open = useEditorState((state) => openFlow(state).name);
  const names = useEditorState(useShallow(({ project }) => project.flows.map(({ name }) => name)));
  const lists = useEditorState(useShallow(({ project }) => project.flows.map(({ tests }) => tests)));
  const readOnly = useEditorState((state) => state.readOnly);
  const canSave = useEditorState(canSaveRun);
  const testRun = useEditorState(currentTestRun);
  // By the stored test itself, so that one which has been edited since has no result.
  const results = new Map(
    testRun?.project.flows
      .flatMap(({ tests = [] }) => tests)
      .map((test, index) => [test, testRun.report.tests[index]]),
  );
  const rows = names.flatMap((flow, at) =>
    (lists[at] ?? []).map((test, index) => ({ flow, index, test, result: results.get(test) })),
  );
  const count = (status: string): number => rows.filter(({ result }) => result?.status === status).length;
  const coverage = testRun?.report.coverage.find(({ flow }) => flow === open);
  const list = useRef<HTMLUListElement>(null);
  useEffect(() => {
    const failed = testRun && list.current?.querySelector<HTMLElement>('li:has([data-status="failed"])');
    if (failed)
      list.current!.scrollTop +=
        failed.getBoundingClientRect().top - list.current!.getBoundingClientRect().top;
  }, [testRun]);
  const add = (): void =>
    openDialog(editor, TestDialog, { flow: open, index: testsOf(editor.getState(), open).length });
  return (
    <>
      <div className="sl-panel-bar">
        <CommandButton command={testCommands.runAll} look="quiet" />
        <Button
          icon={Pin}
          disabled={!canSave}
          onClick={() => saveRunAsTest(editor, (number) => text('tests.newName', { number }))}
        >
          {text('tests.saveRun')}
        </Button>
        <Button icon={Plus} disabled={readOnly} onClick={add}>
          {text('tests.new')}
        </Button>
        <span role="status">
          {testRun && text('tests.summary', { passed: count('passed'), failed: count('failed') })}
        </span>
      </div>
      <ul ref={list} className="sl-panel-list">
        {rows.map((row) => (
          <TestRow key={`${row.flow} ${row.index}`} {...row} />
        ))}
        {rows.length === 0 && <li className="sl-empty">{text('tests.empty')}</li>}
        {coverage && (
          <li className="sl-coverage sl-muted">
            {text('tests.coverage', {
              flow: open,
              nodes: coverage.nodes.covered,
              allNodes: coverage.nodes.total,
              exits: coverage.exits.covered,
              allExits: coverage.exits.total,
            })}{' '}
            {coverage.missed.length > 0 && text('tests.coverage.hint')}
          </li>
        )}
      </ul>
    </>
  );
}

const icons = { passed: CircleCheck, failed: CircleX, unknown: CircleDashed };

function TestRow({
  flow,
  index,
  test,
  result,
}: {
  flow: string;
  index: number;
  test: StoredTest;
  result: TestResult | undefined;
}): ReactNode {
  const editor = useEditor();
  const text = useText();
  const readOnly = useEditorState((state) => state.readOnly);
  const name = nameOfTest(test, index);
  const status = result?.status ?? 'unknown';
  const Icon = icons[status];
  return (
    <li>
      <div className="sl-test" data-status={status}>
        <Icon size={15} role="img" aria-label={text(`tests.${status}`)} />
        <span className="sl-clipped" dir="auto">
          {name}
        </span>
        <span className="sl-badge">{flow}</span>
        {!readOnly && result?.failures.some(({ code }) => code.startsWith('expected-')) && (
          <Button onClick={() => void expectActual(editor, flow, index)}>{text('tests.accept')}</Button>
        )}
        <IconButton
          icon={Bug}
          label={text('tests.debug', { name })}
          onClick={() => debugStoredTest(editor, flow, test)}
        />
        <IconButton
          icon={Pencil}
          disabled={readOnly}
          label={text('tests.edit', { name })}
          onClick={() => openDialog(editor, TestDialog, { flow, index })}
        />
        <IconButton
          icon={Trash2}
          disabled={readOnly}
          label={text('tests.delete', { name })}
          onClick={() => setTest(editor, flow, index)}
        />
      </div>
      {result?.failures.map((failure, at) => (
        <FailureView key={at} failure={failure} />
      ))}
    </li>
  );
}

function FailureView({ failure }: { failure: Failure }): ReactNode {
  const text = useText();
  if (failure.node !== undefined)
    return (
      <div className="sl-failure-link">
        <ProblemLink report={failure} severity="error" />
      </div>
    );
  return (
    <div className="sl-failure">
      <Message>{text.error(failure)}</Message>{' '}
      {failure.diff && <span className="sl-muted">{text('tests.legend')}</span>}
      {failure.diff && (
        <pre dir="ltr">
          {failure.diff.map((line, index) => (
            <div key={index} data-sign={line[0]}>
              {line.slice(0, 2000)}
            </div>
          ))}
        </pre>
      )}
    </div>
  );
}
