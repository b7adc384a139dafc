import { Download, Plus, Upload } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { useLoaderData, useNavigate, useRevalidator } from 'react-router';
import type { Project } from '../../project/Project.ts';
import { Button } from '../../ui/Button.tsx';
import { chooseFile, downloadFile } from '../../ui/files.ts';
import { SearchInput } from '../../ui/SearchInput.tsx';
import { useText } from '../../ui/useText.ts';
import { Gallery } from '../gallery/Gallery.tsx';
import { paths } from '../paths.ts';
import { notifyOfFailure } from '../notices.ts';
import { useImport } from '../shell/useImport.ts';
import { makeBackup } from '../storage/backup.ts';
import { watchProjects } from '../storage/database.ts';
import { isPersistent } from '../storage/persistence.ts';
import { addProject, emptyProject, type listProjects } from '../storage/projects.ts';
import { ProjectRow } from './ProjectRow.tsx';
import './projects.css';

async function exportAll(): Promise<void> {
  const day = new Date().toISOString().slice(0, 10);
  downloadFile(`stepline-projects-${day}.json`, `${JSON.stringify(await makeBackup(), null, 2)}\n`);
}

export function ProjectsPage(): ReactNode {
  const text = useText();
  const navigate = useNavigate();
  const importFile = useImport();
  const { summaries, failure } = useLoaderData<typeof listProjects>();
  const { revalidate } = useRevalidator();
  useEffect(() => watchProjects(() => void revalidate()), [revalidate]);
  const [isStoragePersistent, setStoragePersistent] = useState(false);
  useEffect(() => void isPersistent().then(setStoragePersistent), []);
  const [search, setSearch] = useState('');
  const begin = (project: Project): void =>
    void addProject(project).then((id) => navigate(paths.project(id)));
  const shown = summaries.filter(({ name }) =>
    (name || text('projects.untitled')).toLowerCase().includes(search.trim().toLowerCase()),
  );

  const actions = (
    <>
      <Button icon={Upload} look="outlined" onClick={() => chooseFile(importFile)}>
        {text('command.import')}
      </Button>
      <Button
        icon={Download}
        look="outlined"
        disabled={summaries.length === 0}
        onClick={() => void exportAll().catch(notifyOfFailure)}
      >
        {text('projects.exportAll')}
      </Button>
      <Button icon={Plus} look="primary" onClick={() => begin(emptyProject(text('projects.untitled')))}>
        {text('projects.new')}
      </Button>
    </>
  );
  return (
    <>
      {failure !== undefined && (
        <p className="sl-banner" role="alert">
          {text('projects.storageFailed', { reason: text.thrown(failure) })}
        </p>
      )}
      <div className="sl-actions">
        <SearchInput label={text('projects.search')} value={search} onChange={setSearch} />
        {actions}
      </div>
      <ul className="sl-projects" aria-label={text('projects.title')}>
        {shown.map((summary) => (
          <ProjectRow key={summary.id} summary={summary} />
        ))}
        {shown.length === 0 && (
          <li className="sl-empty">
            {text(summaries.length === 0 ? 'projects.empty' : 'projects.noneFound')}
          </li>
        )}
      </ul>
      <p className="sl-muted">
        {text(isStoragePersistent ? 'projects.kept' : 'projects.atRisk')} {text('projects.backup')}
      </p>
      <h2 className="sl-subheading">{text('projects.examples')}</h2>
      <Gallery />
    </>
  );
}
