import {
  useContext,
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
  type ReactNode,
} from 'react';
import { regionKeys } from '../expression/Region.ts';
import { typesOf } from '../nodes/plans.ts';
import type { Project } from '../project/Project.ts';
import { stringifyProject } from '../project/stringify.ts';
import { CapabilitiesContext } from '../ui/FeatureBlock.tsx';
import { Root, type Appearance } from '../ui/Root.tsx';
import { Extended, type Extension } from './Extension.tsx';
import { readChosenFile } from './files/readChosenFile.ts';
import { fileHandlersField } from './files/state.ts';
import { createEditor, editable, type Editor } from './store/Editor.ts';
import { edit, replaceProject } from './store/history.ts';
import { mendProject } from './store/mendProject.ts';
import { nothingSelected } from './store/Selection.ts';
import { Workbench } from './workbench/Workbench.tsx';

export interface FlowEditorProps extends Extension, Appearance {
  value: Project;
  /** Called with each new version. It is frozen. */
  onChange?: (project: Project) => void;
  /** It can still be looked through, run, debugged and exported. */
  readOnly?: boolean;
}

const MOST_UNANSWERED = 50;

/** The editor freezes what it holds, and the host's own object must not be. */
const ownCopy = (value: Project): ReturnType<typeof mendProject> => mendProject(structuredClone(value));

/** The editor alone, with no router and no storage. It fills its parent, which needs a height. */
export function FlowEditor({
  locale,
  theme,
  nodes,
  plan,
  propertyEditors,
  ...rest
}: FlowEditorProps): ReactNode {
  return (
    <Root {...{ locale, theme }}>
      <Extended {...{ nodes, plan, propertyEditors }}>
        <Controlled {...rest} />
      </Extended>
    </Root>
  );
}

function Controlled({
  value,
  onChange,
  readOnly = false,
}: Pick<FlowEditorProps, 'value' | 'onChange' | 'readOnly'>): ReactNode {
  const capabilities = useContext(CapabilitiesContext);
  const [editor] = useState(() => {
    const { project, notice } = ownCopy(value);
    const created = createEditor(project, typesOf(capabilities));
    created.setState({ notice });
    return created;
  });
  /** Versions that the host has been given and has not handed back yet. One that comes back late is no new value. */
  const unanswered = useRef<Project[]>([]);
  const isTakingOver = useRef(false);
  const given = useRef(value);
  const report = useEffectEvent((project: Project) => onChange?.(project));

  useEffect(
    () =>
      editor.subscribe(({ project }, before) => {
        if (project === before.project || isTakingOver.current) return;
        unanswered.current = [...unanswered.current.slice(-MOST_UNANSWERED), project];
        report(project);
      }),
    [editor],
  );

  useLayoutEffect(() => {
    if (value === given.current) return;
    given.current = value;
    const known = [...unanswered.current, editor.getState().project];
    const text = known.includes(value) ? undefined : stringifyProject(mendProject(value).project);
    const place = known.findIndex(
      (project) => project === value || (text !== undefined && stringifyProject(project) === text),
    );
    unanswered.current = place === -1 ? [] : unanswered.current.slice(place + 1);
    if (place !== -1) return;
    isTakingOver.current = true;
    const { project, notice } = ownCopy(value);
    replaceProject(editor, project);
    if (notice) editor.setState({ notice });
    isTakingOver.current = false;
  }, [editor, value]);

  useLayoutEffect(() => {
    editor.setState({ readOnly });
    fileHandlersField.set(editor, readOnly ? {} : { importFile: (file) => void importInto(editor, file) });
  }, [editor, readOnly]);
  return <Workbench editor={editor} />;
}

/** With no projects to add one to, Import replaces the flows and their region, as a step that can be undone. */
async function importInto(editor: Editor, file: File): Promise<void> {
  try {
    const imported = editable((await readChosenFile(file)).project, editor.getState().types);
    const replace = (project: Project): void => {
      project.flows = imported.flows;
      for (const key of regionKeys) {
        if (imported[key] === undefined) delete project[key];
        else project[key] = imported[key];
      }
    };
    edit(editor, replace, { flowIndex: 0, selection: nothingSelected, replacesFlows: true });
  } catch (thrown) {
    editor.setState({
      notice: {
        words: (text) => text('app.importFailed', { file: file.name, reason: text.thrown(thrown) }),
        isError: true,
      },
    });
  }
}
