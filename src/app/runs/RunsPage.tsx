import { useState, type ReactNode } from 'react';
import { useIntl } from 'react-intl';
import { Link, useSearchParams } from 'react-router';
import {
  runStatuses,
  type ListedRun,
  type Listing,
  type PublishedProject,
} from '../../protocol/serverApi.ts';
import { SelectField, TextField } from '../../ui/Field.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { Timestamp } from '../connection/Timestamp.tsx';
import { useListing } from '../connection/useListing.tsx';
import { usePolling } from '../connection/usePolling.tsx';
import { paths } from '../paths.ts';
import { durationOf, Status } from './runDisplay.tsx';
import { Statistics } from './Statistics.tsx';

const once = (): boolean => true;

export function RunsPage(): ReactNode {
  const text = useText();
  const intl = useIntl();
  const [query, setQuery] = useSearchParams();
  const [project, status] = [query.get('project') ?? '', query.get('status') ?? ''];
  const [q, setSearch] = useState('');
  const [period, setPeriod] = useState('day');
  const filter = (changes: object): void => setQuery({ project, status, ...changes }, { replace: true });
  const published = usePolling<Listing<PublishedProject>>('/projects?limit=200', once).data?.items ?? [];
  const summary = (run: ListedRun): ReactNode => (
    <div className="sl-run-summary">
      <Status status={run.status} />
      <bdi className="sl-muted sl-clipped">
        <Message>{run.error && text.error(run.error)}</Message>
        {run.waitingFor?.kind === 'ask' && run.waitingFor.prompt}
      </bdi>
    </div>
  );
  const startOf = ({ id, createdAt }: ListedRun): ReactNode => (
    <Link to={paths.run(id)}>
      <Timestamp time={createdAt} />
    </Link>
  );
  const { table } = useListing<ListedRun>(
    '/runs',
    { project, status, q },
    {
      label: text('runs.title'),
      empty: text('runs.empty'),
      keyOf: ({ id }) => id,
      columns: [
        [text('runs.started'), startOf],
        [text('runs.flow'), (run) => <bdi>{`${run.project} › ${run.flow}`}</bdi>],
        [text('runs.status'), summary],
        [text('runs.duration'), (run) => <bdi className="sl-clipped">{durationOf(intl, run)}</bdi>],
      ],
    },
  );
  const all: [string, string] = ['', text('runs.all')];
  return (
    <>
      <div className="sl-run-filters">
        <SelectField
          label={text('published.project')}
          options={[all, ...published.map(({ slug }): [string, string] => [slug, slug])]}
          value={project}
          onChange={(chosen) => filter({ project: chosen })}
        />
        <SelectField
          label={text('runs.status')}
          options={[all, ...runStatuses.map((one): [string, string] => [one, text(`status.${one}`)])]}
          value={status}
          onChange={(chosen) => filter({ status: chosen })}
        />
        <TextField type="search" label={text('server.search')} value={q} onChange={setSearch} />
        <SelectField
          label={text('runs.period')}
          options={[
            ['day', text('runs.day')],
            ['month', text('runs.month')],
          ]}
          value={period}
          onChange={setPeriod}
        />
      </div>
      <Statistics project={project} isDaily={period === 'month'} />
      {table}
    </>
  );
}
