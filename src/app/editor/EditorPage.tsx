import { BookOpen, Rocket, Settings } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Link, useHref, useLoaderData, useNavigate, useParams } from 'react-router';
import { fileHandlersField } from '../../editor/files/state.ts';
import { useEditor, useEditorState } from '../../editor/store/context.ts';
import { openFlow } from '../../editor/store/Editor.ts';
import { renameProject } from '../../editor/store/flowActions.ts';
import { Workbench } from '../../editor/workbench/Workbench.tsx';
import type { Project } from '../../project/Project.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { hasServer } from '../connection/account.ts';
import { paths } from '../paths.ts';
import { pack } from '../share/packing.ts';
import { Breadcrumbs } from '../shell/Breadcrumbs.tsx';
import { useImport } from '../shell/useImport.ts';
import { rememberOpened } from '../storage/projects.ts';
import type { Session } from '../storage/Session.ts';
import { LeaveGuard } from './LeaveGuard.tsx';
import { SaveBanner, SaveIndicator } from './SaveState.tsx';
import { useSaveKey } from './useSaveKey.ts';
import { useUrlSync } from './useUrlSync.ts';
import './editorPage.css';

export function EditorPage(): ReactNode {
  const session = useLoaderData<unknown>() as Session;
  const id = useParams().id!;
  const { editor } = session;
  const importFile = useImport();
  useUrlSync(editor, id);
  useSaveKey(session);
  useEffect(() => rememberOpened(id), [id]);
  const shareBase = useHref(paths.share);
  useEffect(() => {
    const linkTo = async (project: Project): Promise<string> =>
      new URL(`${shareBase}#${await pack(project)}`, location.href).href;
    fileHandlersField.set(editor, { importFile, linkTo });
  }, [editor, importFile, shareBase]);
  return (
    <>
      <Workbench
        key={id}
        editor={editor}
        page={{
          heading: <Heading session={session} />,
          banner: <SaveBanner session={session} />,
          actions: <PageActions id={id} />,
        }}
      />
      <LeaveGuard id={id} session={session} />
    </>
  );
}

function PageActions({ id }: { id: string }): ReactNode {
  const navigate = useNavigate();
  const text = useText();
  return (
    <>
      <IconButton
        icon={BookOpen}
        label={text('reference.title')}
        onClick={() => void navigate(paths.reference)}
      />
      <IconButton
        icon={Settings}
        label={text('settings.title')}
        onClick={() => void navigate(paths.settings)}
      />
      {hasServer() && (
        <Button icon={Rocket} onClick={() => void navigate(paths.publish(id))}>
          {text('publish.title')}
        </Button>
      )}
    </>
  );
}

function Heading({ session }: { session: Session }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const name = useEditorState(({ project }) => project.name ?? '');
  const flow = useEditorState((state) => openFlow(state).name);
  const placeholder = session.storage.file ?? text('projects.untitled');
  return (
    <div className="sl-editor-heading">
      <Breadcrumbs title={name || placeholder}>
        <Link to={paths.projects}>{text('projects.title')}</Link>
        <input
          className="sl-project-name"
          dir="auto"
          aria-label={text('projects.name')}
          placeholder={placeholder}
          value={name}
          onChange={({ target }) => renameProject(editor, target.value)}
        />
        <h1 className="sl-clipped">{flow}</h1>
      </Breadcrumbs>
      {session.storage.file !== undefined && (
        <span className="sl-badge sl-clipped">{session.storage.file}</span>
      )}
      <SaveIndicator session={session} />
    </div>
  );
}
