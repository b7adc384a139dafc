import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Link } from 'react-router';
import type { Schedule } from '../../protocol/serverApi.ts';
import type { Project } from '../../project/Project.ts';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { api } from '../connection/callServer.ts';
import { Timestamp } from '../connection/Timestamp.tsx';
import { DeleteButton } from '../connection/DeleteButton.tsx';
import { useListing } from '../connection/useListing.tsx';
import { paths } from '../paths.ts';
import { ScheduleDialog } from './ScheduleDialog.tsx';

export function Schedules({ slug, project }: { slug: string; project: Project }): ReactNode {
  const text = useText();
  const [editing, setEditing] = useState<{ schedule?: Schedule }>();
  const timing = ({ cron, timezone }: Schedule): ReactNode => (
    <>
      <code dir="ltr">{cron}</code>
      <p className="sl-muted">{timezone}</p>
    </>
  );
  const next = ({ nextAt, timezone, missed, lastRun }: Schedule): ReactNode => (
    <>
      <Timestamp time={nextAt} timeZone={timezone} />
      <p>
        {lastRun && <Link to={paths.run(lastRun)}>{text('schedules.last')}</Link>}{' '}
        {missed > 0 && (
          <span className="sl-badge" data-tone="warning">
            {text('schedules.missed', { count: missed })}
          </span>
        )}
      </p>
    </>
  );
  const actions = (schedule: Schedule): ReactNode => (
    <div className="sl-actions">
      <Button look="outlined" onClick={() => setEditing({ schedule })}>
        {text('schedules.edit')}
      </Button>
      <DeleteButton
        label={text('command.delete')}
        consequence={text('schedules.remove.help', { name: schedule.name })}
        path={api`/projects/${slug}/schedules/${schedule.name}`}
        onRemoved={() => refresh()}
      />
    </div>
  );
  const { table, items, refresh } = useListing<Schedule>(
    api`/projects/${slug}/schedules`,
    {},
    {
      label: text('schedules.title'),
      empty: text('schedules.empty'),
      keyOf: ({ name }) => name,
      columns: [
        [text('field.name'), ({ name }) => name],
        [text('runs.flow'), ({ flow }) => flow],
        [text('schedules.cron'), timing],
        [text('schedules.next'), next],
        ['', actions],
      ],
    },
  );
  const close = (): void => {
    setEditing(undefined);
    refresh();
  };
  return (
    <>
      <div className="sl-line-up">
        <h2 className="sl-subheading">{text('schedules.title')}</h2>
        <Button icon={Plus} look="outlined" onClick={() => setEditing({})}>
          {text('schedules.new')}
        </Button>
      </div>
      {table}
      {editing && <ScheduleDialog {...{ slug, project, ...editing }} others={items} onClose={close} />}
    </>
  );
}
