import { useState, type ReactNode } from 'react';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { pauseField, runField } from '../running/state.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { stillHolds } from '../store/sameLogic.ts';
import { goToStep } from './debugActions.ts';
import { debugCommands as commands } from './debugCommands.ts';
import { canMove, stepOf } from './position.ts';
import { conditionErrorField, playerField } from './state.ts';
import './debugger.css';

/** The controls for moving through a run. They show under the debugger, and after any run that took a step. */
export function Timeline(): ReactNode {
  const text = useText();
  const isShown = useEditorState((state) => pauseField.get(state) !== undefined || canMove(state));
  const isPlaying = useEditorState((state) => playerField.get(state) !== undefined);

  const remark = useEditorState((state) => {
    const [run, error] = [runField.get(state), conditionErrorField.get(state)];
    if (error) return text('debug.conditionFailed', { reason: text.error(error) });
    if (run && pauseField.get(state) && !stillHolds(run.setup.project, state.project))
      return text('debug.edited');
    return run?.warning && text.error(run.warning);
  });
  return (
    <>
      {remark && (
        <p className="sl-remark">
          <Message>{remark}</Message>
        </p>
      )}
      {isShown && (
        <div className="sl-timeline" role="group" aria-label={text('debug.controls')} dir="ltr">
          <CommandButton command={commands.continueBack} />
          <CommandButton command={commands.stepBack} look="quiet" />
          <CommandButton command={commands.step} look="quiet" />
          <CommandButton command={commands.stepOver} />
          <CommandButton command={commands.stepOut} />
          <CommandButton command={commands.continue} />
          <CommandButton command={isPlaying ? commands.pause : commands.play} />
          <Slider />
          <CommandButton command={commands.heat} />
          <CommandButton command={commands.saveRecording} />
        </div>
      )}
    </>
  );
}

function Slider(): ReactNode {
  const editor = useEditor();
  const text = useText();
  const shown = useEditorState(stepOf);
  const steps = useEditorState((state) => runField.get(state)?.frontier ?? 0);
  const hasEnded = useEditorState((state) => runField.get(state)?.ending !== undefined);
  // The thumb stays under the pointer while its moment is still being worked out.
  const [wanted, setWanted] = useState<number>();
  const scrub = (step: number): void => {
    setWanted(step);
    void goToStep(editor, step).then(() => setWanted((latest) => (latest === step ? undefined : latest)));
  };
  const step = wanted ?? shown;
  const position = text(hasEnded ? 'debug.position' : 'debug.position.open', { step, steps });
  return (
    <div className="sl-slider">
      <input
        type="range"
        aria-label={text('debug.timeline')}
        aria-valuetext={position}
        min={0}
        max={steps}
        value={step}
        onChange={({ target }) => scrub(target.valueAsNumber)}
      />
      <span className="sl-muted" dir="auto" aria-hidden>
        {position}
      </span>
    </div>
  );
}
