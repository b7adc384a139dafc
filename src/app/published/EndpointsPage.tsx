import { useEffect, useState, type ReactNode } from 'react';
import { Link, useNavigate, useParams } from 'react-router';
import { parseProject } from '../../project/parse.ts';
import type { Project } from '../../project/Project.ts';
import { Button } from '../../ui/Button.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { api, callServer } from '../connection/callServer.ts';
import { CopyableText } from '../connection/CopyableText.tsx';
import { DeleteButton } from '../connection/DeleteButton.tsx';
import { localCopyOf } from '../connection/publishedRevisions.ts';
import { paths } from '../paths.ts';
import { curlLine } from './curlLine.ts';
import { Schedules } from './Schedules.tsx';

async function fetchProject(slug: string): Promise<{ project: Project; revision: number }> {
  const response = await callServer(api`/projects/${slug}`);
  const revision = Number(response.headers.get('etag')?.replace(/\D/g, ''));
  return { project: parseProject(await response.text()), revision };
}

export function EndpointsPage(): ReactNode {
  const text = useText();
  const navigate = useNavigate();
  const slug = useParams().slug!;
  const [state, setState] = useState<Awaited<ReturnType<typeof fetchProject>> | { failure: unknown }>();
  useEffect(
    () => void fetchProject(slug).then(setState, (failure: unknown) => setState({ failure })),
    [slug],
  );
  if (!state) return null;
  if ('failure' in state)
    return (
      <p role="alert">
        <Message>{text.thrown(state.failure)}</Message>
      </p>
    );

  const { project, revision } = state;
  const open = async (): Promise<void> =>
    navigate(paths.project(await localCopyOf(project, { slug, revision })));
  return (
    <>
      <div className="sl-line-up">
        <p>
          <strong>{project.name || slug}</strong>{' '}
          <span className="sl-badge">
            {text('published.revision')} {revision}
          </span>
        </p>
        <Link className="sl-button" data-look="outlined" to={paths.runsOf(slug)}>
          {text('runs.title')}
        </Link>
        <Button look="outlined" onClick={() => void open()}>
          {text('published.open')}
        </Button>
        <DeleteButton
          label={text('published.remove')}
          consequence={text('published.remove.help', { name: slug })}
          path={api`/projects/${slug}`}
          onRemoved={() => navigate(paths.published)}
        />
      </div>
      {project.flows.map((flow) => {
        const path = api`/api/projects/${slug}/flows/${flow.name}/runs`;
        return (
          <section key={flow.name} className="sl-sheet sl-stack" aria-label={flow.name}>
            <h2 className="sl-clipped">
              <code dir="ltr">POST {decodeURI(path)}</code>
            </h2>
            <CopyableText>{curlLine(location.origin + path, flow)}</CopyableText>
          </section>
        );
      })}
      <p className="sl-muted">{text('published.tokenHint')}</p>
      <Schedules slug={slug} project={project} />
    </>
  );
}
