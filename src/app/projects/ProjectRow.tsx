import { CopyPlus, Download, Ellipsis, Pencil, Trash2, Workflow } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { FormattedDate } from 'react-intl';
import { Link, useNavigate, useRevalidator } from 'react-router';
import { renameProject } from '../../editor/store/flowActions.ts';
import { IconButton } from '../../ui/Button.tsx';
import { Menu } from '../../ui/Menu.tsx';
import { NameDialog } from '../../ui/NameDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { paths } from '../paths.ts';
import { notify, notifyOfFailure } from '../notices.ts';
import type { ProjectSummary } from '../storage/database.ts';
import { addProject, FILE_ID, openProject } from '../storage/projects.ts';
import { DamagedProject } from '../storage/readStored.ts';
import type { Session } from '../storage/Session.ts';
import { deleteWithUndo, download } from './projectActions.ts';

export function ProjectRow({ summary }: { summary: ProjectSummary }): ReactNode {
  const { id, nodes, changedAt } = summary;
  const text = useText();
  const navigate = useNavigate();
  const { revalidate } = useRevalidator();
  const [isRenaming, setRenaming] = useState(false);
  const name = summary.name || text('projects.untitled');

  const withSession = (act: (session: Session) => Promise<unknown>): void =>
    void openProject(id)
      .then((session) => {
        if (session?.notice) notify(session.notice);
        return session && act(session);
      })
      .catch((thrown: unknown) =>
        thrown instanceof DamagedProject ? navigate(paths.damaged(id)) : notifyOfFailure(thrown),
      )
      .then(revalidate);
  const rename = (to: string): void =>
    withSession((session) => {
      renameProject(session.editor, to);
      return session.save();
    });
  const duplicate = (): void =>
    withSession(({ project }) => addProject({ ...project, name: text('projects.copyName', { name }) }));
  const remove = (): void => void deleteWithUndo(summary).catch(notifyOfFailure).then(revalidate);

  const actions = [
    { label: text('flows.rename'), icon: Pencil, onSelect: () => setRenaming(true) },
    { label: text('command.duplicate'), icon: CopyPlus, onSelect: duplicate },
    {
      label: text('projects.download'),
      icon: Download,
      onSelect: () => void download(summary).catch(notifyOfFailure),
    },
    { label: text('command.delete'), icon: Trash2, disabled: id === FILE_ID, onSelect: remove },
  ];
  return (
    <li>
      <Link to={paths.project(id)}>
        <Workflow size={16} aria-hidden />
        <strong className="sl-clipped">{name}</strong>
        <span className="sl-muted">{text('projects.size', { nodes })}</span>
        <span className="sl-muted">
          <FormattedDate value={changedAt} dateStyle="medium" timeStyle="short" />
        </span>
      </Link>
      <Menu items={actions}>
        <IconButton icon={Ellipsis} label={text('common.more', { name })} />
      </Menu>
      {isRenaming && (
        <NameDialog
          title={text('variables.rename', { name })}
          action={text('flows.rename')}
          initial={summary.name}
          onName={rename}
          onClose={() => setRenaming(false)}
        />
      )}
    </li>
  );
}
