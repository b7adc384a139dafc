import { useState, type ReactNode } from 'react';
import { Link, useLoaderData, useNavigate, useParams } from 'react-router';
import type { Problem } from '../../analysis/check/Problem.ts';
import type { TestResult } from '../../engine/testing/runTests.ts';
import { SteplineError } from '../../errors/SteplineError.ts';
import { stringifyProject } from '../../project/stringify.ts';
import type { PublishedProject } from '../../protocol/serverApi.ts';
import { Button } from '../../ui/Button.tsx';
import { TextField } from '../../ui/Field.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { api, fetchJson } from '../connection/callServer.ts';
import { publishedRevisionOf, rememberPublishedRevision } from '../connection/publishedRevisions.ts';
import { notify } from '../notices.ts';
import { paths } from '../paths.ts';
import type { Session } from '../storage/Session.ts';

function slugFor(name = ''): string {
  const plain = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return (plain.match(/[a-z\d]+/g)?.join('-') ?? 'project').slice(0, 64);
}

export function PublishPage(): ReactNode {
  const text = useText();
  const navigate = useNavigate();
  const id = useParams().id!;
  const { project } = useLoaderData<unknown>() as Session;
  const base = publishedRevisionOf(id);
  const [slug, setSlug] = useState(base?.slug ?? slugFor(project.name));
  const [failure, setFailure] = useState<unknown>();
  const [isBusy, setBusy] = useState(false);
  const isConflict = failure instanceof SteplineError && failure.code === 'revision-changed';

  async function publish(): Promise<void> {
    const expected: Record<string, string> =
      base?.slug === slug ? { 'if-match': `"${base.revision}"` } : { 'if-none-match': '*' };
    setBusy(true);
    try {
      const request = {
        method: 'PUT',
        body: stringifyProject(project),
        headers: isConflict ? {} : expected,
      } as const;
      const published = await fetchJson<PublishedProject>(api`/projects/${slug}`, request);
      rememberPublishedRevision(id, published);
      notify({ words: (words) => words('publish.done', { revision: published.revision }) });
      await navigate(paths.endpoints(slug));
    } catch (thrown) {
      setFailure(thrown);
      setBusy(false);
    }
  }

  return (
    <form
      className="sl-form sl-sheet"
      onSubmit={(event) => {
        event.preventDefault();
        void publish();
      }}
    >
      <strong>{project.name || text('projects.untitled')}</strong>
      <p>{text('publish.help')}</p>
      <TextField
        autoFocus
        required
        label={text('publish.slug')}
        dir="ltr"
        value={slug}
        onChange={(typed) => {
          setSlug(typed);
          setFailure(undefined);
        }}
      />
      {failure !== undefined && (
        <div className="sl-fault" role="alert">
          {isConflict ? text('publish.conflict', failure.params) : <PublishErrors id={id} thrown={failure} />}
        </div>
      )}
      <div className="sl-actions">
        <Link className="sl-button" data-look="outlined" to={paths.project(id)}>
          {text('publish.back')}
        </Link>
        <Button look="primary" type="submit" disabled={isBusy}>
          {text(isConflict ? 'publish.replace' : 'publish.title')}
        </Button>
      </div>
    </form>
  );
}

/** Lists the checker's errors or the failed tests, each with a link to its place. */
function PublishErrors({ id, thrown }: { id: string; thrown: unknown }): ReactNode {
  const text = useText();
  const { problems = [], tests = [] } = (thrown instanceof SteplineError ? thrown.details : {}) as {
    problems?: Problem[];
    tests?: TestResult[];
  };
  const errors = [
    ...problems.map((problem) => ({ ...problem, place: problem.flow })),
    ...tests.map(({ flow, name, failures }) => ({ flow, ...failures[0]!, place: `${flow} › ${name}` })),
  ];
  if (errors.length === 0) return <Message>{text.thrown(thrown)}</Message>;
  return (
    <>
      <p>
        {problems.length > 0
          ? text('publish.problems')
          : text('publish.tests', (thrown as SteplineError).params)}
      </p>
      <ul>
        {errors.map((error, index) => (
          <li key={index}>
            <Link to={paths.flow(id, error.flow ?? '', error.node)}>{error.place}</Link>:{' '}
            <Message>{text.error(error)}</Message>
          </li>
        ))}
      </ul>
    </>
  );
}
