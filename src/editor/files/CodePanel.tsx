import { EditorState, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, lineNumbers, type DecorationSet } from '@codemirror/view';
import { Clipboard } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import type { CodeLine } from '../../convert/toCode/Printer.ts';
import { codeLines, textOf } from '../../convert/toCode/toJavaScript.ts';
import { toSteplineError } from '../../errors/failure.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import type { Project } from '../../project/Project.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { writeClipboard } from '../commands/systemClipboard.ts';
import { programColours } from '../fields/highlight.ts';
import { ProblemLink } from '../problems/ProblemLink.tsx';
import { useEditor, useEditorState } from '../store/context.ts';
import { openFlow, type Editor } from '../store/Editor.ts';
import { goTo } from '../store/navigation.ts';
import { codeFormatField, codeFormats } from './state.ts';
import '../fields/code.css';
import './codePanel.css';

const PAUSE_MILLISECONDS = 200;
/** A file has one line for each node, in their order, which begins with its id. */
function jsonLines(project: Project): CodeLine[] {
  const nodes = project.flows
    .flatMap(({ name, nodes: own }) => own.map(({ id }) => ({ flow: name, node: id })))
    .reverse();
  const isNext = (text: string): boolean =>
    text.startsWith(`        { "id": ${JSON.stringify(nodes.at(-1)?.node)}, "type"`);
  return stringifyProject(project)
    .trimEnd()
    .split('\n')
    .map((text) => ({ text, ...(isNext(text) && nodes.pop()) }));
}

/** The project as it was when editing last paused. */
function useSettledProject(editor: Editor): Project {
  const [project, setProject] = useState(editor.getState().project);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = editor.subscribe((state, before) => {
      if (state.project === before.project) return;
      clearTimeout(timer);
      timer = setTimeout(() => setProject(state.project), PAUSE_MILLISECONDS);
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [editor]);
  return project;
}

export default function CodePanel(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const format = useEditorState(codeFormatField.get);
  const project = useSettledProject(editor);
  const { lines, error } = useMemo((): { lines?: CodeLine[]; error?: ErrorReport } => {
    try {
      return {
        lines:
          format === 'json'
            ? jsonLines(project)
            : codeLines(project, editor.getState().types, format === 'ts'),
      };
    } catch (thrown) {
      return { error: toSteplineError(thrown).report() };
    }
  }, [editor, project, format]);
  const copy = (): void =>
    void writeClipboard(editor, textOf(lines ?? []), () =>
      editor.setState({ notice: { words: (words) => words('notice.copied') } }),
    );
  return (
    <>
      <div className="sl-panel-bar">
        {codeFormats.map((one) => (
          <Button key={one} aria-pressed={one === format} onClick={() => codeFormatField.set(editor, one)}>
            {text(`format.${one}`)}
          </Button>
        ))}
        <span />
        <Button icon={Clipboard} disabled={!lines} onClick={copy}>
          {text('command.copy')}
        </Button>
      </div>
      {lines && <Listing lines={lines} />}
      {error && (
        <>
          <p className="sl-empty">{text('code.blocked')}</p>
          <ProblemLink report={error} severity="error" />
        </>
      )}
    </>
  );
}

const markLines = StateEffect.define<DecorationSet>();
const markedLines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (marks, { effects, changes }) =>
    effects.find((effect): effect is StateEffect<DecorationSet> => effect.is(markLines))?.value ??
    marks.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The lines of the selected nodes are marked, and a click on a line selects its node. */
function Listing({ lines }: { lines: CodeLine[] }): ReactNode {
  const editor = useEditor();
  const label = useText()('code.title');
  const box = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const selected = useEditorState(({ selection }) => selection.nodes);
  const flow = useEditorState((state) => openFlow(state).name);
  const onLine = useEffectEvent(
    (number: number) => lines[number - 1]?.node !== undefined && goTo(editor, lines[number - 1]!),
  );

  useEffect(() => {
    const clicks = EditorView.domEventHandlers({
      click(_event, { state }) {
        if (state.selection.main.empty) onLine(state.doc.lineAt(state.selection.main.head).number);
      },
    });
    const attributes = EditorView.contentAttributes.of({
      'aria-label': label,
      tabindex: '0',
      inputmode: 'none',
    });
    const created = new EditorView({
      parent: box.current!,
      extensions: [
        EditorState.readOnly.of(true),
        lineNumbers(),
        programColours,
        markedLines,
        clicks,
        attributes,
      ],
    });
    setView(created);
    return () => created.destroy();
  }, [label]);

  useEffect(() => {
    const top = view?.scrollDOM.scrollTop ?? 0;
    view?.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: textOf(lines).trimEnd() } });
    view?.scrollDOM.scrollTo({ top });
  }, [view, lines]);

  useEffect(() => {
    if (!view) return;
    const starts = lines.flatMap((line, index) =>
      line.flow === flow && line.node !== undefined && selected.has(line.node)
        ? [view.state.doc.line(index + 1).from]
        : [],
    );
    const marks = markLines.of(
      Decoration.set(starts.map((start) => Decoration.line({ class: 'sl-marked-line' }).range(start))),
    );
    view.dispatch({
      effects:
        starts[0] === undefined ? marks : [marks, EditorView.scrollIntoView(starts[0], { yMargin: 24 })],
    });
  }, [view, lines, selected, flow]);

  return <div ref={box} className="sl-listing" dir="ltr" />;
}
