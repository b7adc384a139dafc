import { Download, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { replace, useLoaderData, useNavigate, type LoaderFunctionArgs } from 'react-router';
import { Button } from '../../ui/Button.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { notifyOfFailure } from '../notices.ts';
import { paths } from '../paths.ts';
import type { ProjectSummary } from '../storage/database.ts';
import { listProjects, openProject } from '../storage/projects.ts';
import { DamagedProject } from '../storage/readStored.ts';
import { deleteWithUndo, download } from './projectActions.ts';
import './projects.css';

interface Damage {
  summary: ProjectSummary;
  reason: unknown;
}

export async function damageLoader({ params }: LoaderFunctionArgs): Promise<Damage | Response> {
  const id = params.id!;
  try {
    await openProject(id);
    return replace(paths.project(id));
  } catch (thrown) {
    if (!(thrown instanceof DamagedProject)) throw thrown;
    const summary = (await listProjects()).summaries.find((one) => one.id === id);
    return { summary: summary ?? { id, name: '', nodes: 0, changedAt: Date.now() }, reason: thrown.cause };
  }
}

export function DamagedPage(): ReactNode {
  const text = useText();
  const navigate = useNavigate();
  const { summary, reason } = useLoaderData<unknown>() as Damage;
  const remove = async (): Promise<void> => {
    await deleteWithUndo(summary);
    await navigate(paths.projects, { replace: true });
  };
  return (
    <>
      <p>{text('damaged.help', { name: summary.name || text('projects.untitled') })}</p>
      <p className="sl-fault" role="alert">
        <Message>{text.thrown(reason)}</Message>
      </p>
      <div className="sl-actions sl-damaged-actions">
        <Button icon={Download} look="primary" onClick={() => void download(summary).catch(notifyOfFailure)}>
          {text('projects.download')}
        </Button>
        <Button icon={Trash2} look="outlined" onClick={() => void remove().catch(notifyOfFailure)}>
          {text('command.delete')}
        </Button>
      </div>
    </>
  );
}
