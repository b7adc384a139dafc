import { CircleCheck } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import type { Ending } from '../../engine/interpreter/Ending.ts';
import { display } from '../../expression/data.ts';
import { withoutMarks } from '../../ui/codeMarks.ts';
import { useText } from '../../ui/useText.ts';
import { nameAt } from '../nodeLook.tsx';
import { ProblemLink } from '../problems/ProblemLink.tsx';
import { useEditorState } from '../store/context.ts';
import { OddValues } from './OddValues.tsx';
import { OutputLines } from './OutputLines.tsx';
import { PromptForm } from './PromptForm.tsx';
import { showsEnding } from './runMarks.ts';
import { pauseField, runField } from './state.ts';
import './output.css';

const LONGEST_RESULT = 20_000;

export function OutputPanel(): ReactNode {
  const text = useText();
  const run = useEditorState(runField.get);
  const pause = useEditorState(pauseField.get);
  // A question belongs to the step that is under way, which is past the moment that is shown.
  const moment = run?.prompt || pause?.isBusy ? undefined : pause?.moment;
  const isAtEnd = useEditorState(showsEnding);
  const here = useEditorState(
    (state) => run && moment?.stack[0] && nameAt(run.setup.project, moment.stack[0], state.types, text),
  );
  const status = moment
    ? text('debug.paused', { step: moment.step, node: here ?? '' })
    : text('output.running');
  return (
    <>
      {!run && <p className="sl-empty">{text('output.empty')}</p>}
      <OutputLines run={run} moment={moment} />
      {run?.prompt && <PromptForm key={run.answered.length} prompt={run.prompt} />}
      {run && isAtEnd && run.oddValues.length > 0 && <OddValues found={run.oddValues} />}
      <div className="sl-ending" role="status">
        {run?.ending && isAtEnd ? (
          <EndingLine ending={run.ending} />
        ) : (
          run && !run.prompt && <p className="sl-muted">{status}</p>
        )}
      </div>
    </>
  );
}

function EndingLine({ ending: { error, result, steps } }: { ending: Ending }): ReactNode {
  const text = useText();
  const shown = useMemo(() => {
    try {
      const whole = result === undefined ? undefined : display(result);
      return whole && whole.length > LONGEST_RESULT ? `${whole.slice(0, LONGEST_RESULT)}…` : whole;
    } catch (thrown) {
      return withoutMarks(text.thrown(thrown));
    }
  }, [result, text]);
  if (error) return <ProblemLink report={error} severity={error.code === 'stopped' ? 'warning' : 'error'} />;
  return (
    <p>
      <CircleCheck size={15} aria-hidden />
      <span className="sl-muted">{text('output.finished', { steps })}</span>
      {shown !== undefined && (
        <>
          <span className="sl-badge" data-tone="accent">
            {text('output.result')}
          </span>
          <code tabIndex={0}>{shown}</code>
        </>
      )}
    </p>
  );
}
