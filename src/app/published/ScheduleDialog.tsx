import { useState, type ReactNode } from 'react';
import { thisEnvironment } from '../../engine/journal/Recording.ts';
import { readInput } from '../../project/readInput.ts';
import type { Schedule } from '../../protocol/serverApi.ts';
import type { Project } from '../../project/Project.ts';
import { SelectField, TextField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { api, callServer } from '../connection/callServer.ts';
import { sampleInputs } from './sampleInputs.ts';

interface ScheduleDialogProps {
  slug: string;
  project: Project;
  /** With none, a new one is made. */
  schedule?: Schedule;
  others: Schedule[];
  onClose: () => void;
}

export function ScheduleDialog({
  slug,
  project: { flows },
  schedule,
  others,
  onClose,
}: ScheduleDialogProps): ReactNode {
  const text = useText();
  const [name, setName] = useState(schedule?.name ?? '');
  const [flow, setFlow] = useState(schedule?.flow ?? flows[0]!.name);
  const [cron, setCron] = useState(schedule?.cron ?? '0 9 * * *');
  const [timezone, setTimezone] = useState(schedule?.timezone ?? thisEnvironment().timeZone);
  const [typed, setTyped] = useState(schedule ? JSON.stringify(schedule.inputs) : sampleInputs(flows[0]!));
  const chooseFlow = (chosen: string): void => {
    setFlow(chosen);
    setTyped(sampleInputs(flows.find((one) => one.name === chosen) ?? flows[0]!));
  };
  const save = async (): Promise<void> => {
    if (!schedule && others.some((other) => other.name === name)) throw new Error(text('schedules.taken'));
    const inputs = readInput(typed.trim() || '{}', {
      name: text('runs.inputs'),
      type: 'object',
      default: '',
    });
    await callServer(api`/projects/${slug}/schedules/${name}`, {
      method: 'PUT',
      body: { flow, cron, timezone, inputs },
    });
    onClose();
  };
  const zones = [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])];
  return (
    <FormDialog
      title={schedule?.name ?? text('schedules.new')}
      action={text('schedules.save')}
      onSubmit={save}
      onClose={onClose}
    >
      {!schedule && (
        <TextField
          required
          label={text('field.name')}
          placeholder="daily-report"
          value={name}
          onChange={setName}
        />
      )}
      <SelectField
        label={text('runs.flow')}
        options={flows.map((one) => [one.name, one.name])}
        value={flow}
        onChange={chooseFlow}
      />
      <TextField
        required
        dir="ltr"
        label={text('schedules.cron')}
        hint={text('schedules.cron.help')}
        value={cron}
        onChange={setCron}
      />
      <SelectField
        label={text('schedules.timezone')}
        options={zones.map((zone) => [zone, zone])}
        value={timezone}
        onChange={setTimezone}
      />
      <TextField dir="ltr" label={text('runs.inputs')} hint="JSON" value={typed} onChange={setTyped} />
    </FormDialog>
  );
}
