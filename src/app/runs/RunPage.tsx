import { Bug } from 'lucide-react';
import type { ReactNode } from 'react';
import { useIntl } from 'react-intl';
import { Link, useNavigate, useParams } from 'react-router';
import { openRecording } from '../../editor/debugger/debugActions.ts';
import { PromptForm } from '../../editor/running/PromptForm.tsx';
import { parseRecording } from '../../engine/journal/recordingFile.ts';
import { hasEnded, type WholeRun } from '../../protocol/serverApi.ts';
import { Button } from '../../ui/Button.tsx';
import { FeatureBlock } from '../../ui/FeatureBlock.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { api, callServer } from '../connection/callServer.ts';
import { CopyableText } from '../connection/CopyableText.tsx';
import { localCopyOf } from '../connection/publishedRevisions.ts';
import { Timestamp } from '../connection/Timestamp.tsx';
import { usePolling } from '../connection/usePolling.tsx';
import { notifyOfFailure } from '../notices.ts';
import { paths } from '../paths.ts';
import { openProject } from '../storage/projects.ts';
import { durationOf, Status } from './runDisplay.tsx';
import '../connection/connection.css';

/** More would make the page slow. Copy and the debugger give all of it. */
const SHOWN_CHARACTERS = 20_000;

const isFinal = ({ status }: WholeRun): boolean => hasEnded(status);

export function RunPage(): ReactNode {
  const text = useText();
  const navigate = useNavigate();
  const id = useParams().id!;
  const { data: run, alert, refresh } = usePolling<WholeRun>(api`/runs/${id}`, isFinal);
  if (!run) return alert;

  const post = (action: string, body?: object): void =>
    void callServer(api`/runs/${id}/${action}`, { method: 'POST', body })
      .catch(notifyOfFailure)
      .then(refresh);
  const debug = async (): Promise<void> => {
    const recording = parseRecording(await (await callServer(api`/runs/${id}/recording`)).text());
    const local = await localCopyOf(recording.project, { slug: run.project, revision: run.revision });
    await navigate(paths.flow(local, run.flow));
    await openRecording((await openProject(local))!.editor, recording);
  };
  const question = run.waitingFor?.kind === 'ask' ? run.waitingFor : undefined;
  return (
    <>
      {alert}
      <div className="sl-line-up">
        <p role="status">
          <Status status={run.status} />
        </p>
        {!hasEnded(run.status) && (
          <Button look="outlined" onClick={() => post('cancel')}>
            {text('runs.cancel')}
          </Button>
        )}
        <FeatureBlock feature="debugger">
          <Button icon={Bug} look="primary" onClick={() => void debug().catch(notifyOfFailure)}>
            {text('runs.debug')}
          </Button>
        </FeatureBlock>
      </div>
      {run.error && (
        <p className="sl-fault" dir="auto">
          <Message>{text.error(run.error)}</Message>
        </p>
      )}
      {question && (
        <div className="sl-sheet sl-run-question">
          <PromptForm
            key={question.step}
            prompt={{
              kind: 'answer',
              question,
              reply: (answer) => post('answer', { answer, step: question.step }),
            }}
          />
        </div>
      )}
      <RunDetails run={run} />
    </>
  );
}

function RunDetails({ run }: { run: WholeRun }): ReactNode {
  const text = useText();
  const intl = useIntl();
  const block = (whole: string): ReactNode => (
    <CopyableText maxLength={SHOWN_CHARACTERS}>{whole}</CopyableText>
  );
  const facts: [string, ReactNode][] = [
    [
      text('published.project'),
      <Link key="" to={paths.endpoints(run.project)}>
        {run.project}
      </Link>,
    ],
    ['ID', <code key="">{run.id}</code>],
    [text('published.revision'), run.revision],
    [text('runs.flow'), run.flow],
    [text('runs.place'), [run.error?.flow, run.error?.node, run.error?.field].filter(Boolean).join(' › ')],
    [text('runs.schedule'), run.schedule],
    [text('runs.started'), <Timestamp key="" time={run.createdAt} />],
    [text('runs.until'), run.waitingFor?.kind === 'wait' && <Timestamp time={run.waitingFor.until} />],
    [text('runs.duration'), durationOf(intl, run)],
    [text('runs.steps'), intl.formatNumber(run.steps)],
    [text('runs.inputs'), Object.keys(run.inputs).length > 0 && block(JSON.stringify(run.inputs, null, 2))],
    [text('runs.logs'), run.logs.length > 0 && block(run.logs.join('\n'))],
    [text('runs.result'), run.result !== undefined && block(JSON.stringify(run.result, null, 2))],
  ];
  return (
    <dl className="sl-sheet sl-run-facts">
      {facts.flatMap(([name, value]) =>
        value ? [<dt key={name}>{name}</dt>, <dd key={`${name}:`}>{value}</dd>] : [],
      )}
    </dl>
  );
}
