import { useState, type ReactNode } from 'react';
import { inputsOf } from '../../analysis/ProjectAnalysis.ts';
import { draftOf, type Draft } from '../../editor/forms/Draft.ts';
import { schemaOfInputs } from '../../editor/forms/FormSchema.ts';
import { useForm } from '../../editor/forms/useForm.tsx';
import { thisEnvironment } from '../../engine/journal/Recording.ts';
import { builtInTypes } from '../../nodes/types.ts';
import type { Flow, Project } from '../../project/Project.ts';
import type { Schedule } from '../../protocol/serverApi.ts';
import { SelectField, TextField } from '../../ui/Field.tsx';
import { FormDialog } from '../../ui/FormDialog.tsx';
import { useText } from '../../ui/useText.ts';
import { api, callServer } from '../connection/callServer.ts';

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
  const flowNamed = (wanted: string): Flow => flows.find((one) => one.name === wanted) ?? flows[0]!;
  const sampleFor = (wanted: string): Draft => draftOf(flowNamed(wanted).tests?.[0]?.inputs);
  const declared = inputsOf(flowNamed(flow), builtInTypes);
  const form = useForm({
    part: { path: text('runs.inputs'), schema: schemaOfInputs(declared, flow), isRequired: true },
    label: text('runs.inputs'),
    initial: () => (schedule ? draftOf(schedule.inputs) : sampleFor(flow)),
  });
  const chooseFlow = (chosen: string): void => {
    setFlow(chosen);
    form.reset(sampleFor(chosen));
  };
  const save = async (): Promise<void> => {
    if (!schedule && others.some((other) => other.name === name)) throw new Error(text('schedules.taken'));
    const { value: inputs, fault } = form.submit();
    if (fault) return;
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
      {(declared.length > 0 || form.read().fault) && form.fields}
    </FormDialog>
  );
}
