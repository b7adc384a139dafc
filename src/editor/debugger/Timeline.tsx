import { useState, type ReactNode } from 'react';
import { useText } from '../../ui/useText.ts';
import { CommandButton } from '../commands/CommandButton.tsx';
import { stillHolds } from '../running/marks.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { canMove, goToStep, stepOf } from './debugActions.ts';
import { debugCommands as commands } from './debugCommands.ts';
import './debugger.css';

/** The controls for moving through a run. They show under the debugger, and after any run that took a step. */
export function Timeline(): ReactNode {
  const text = useText();
  const isShown = useEditorState((state) => state.debug !== undefined || canMove(state));
  const isPlaying = useEditorState(({ debug }) => debug?.isPlaying);
  const showsHeat = useEditorState((state) => state.showsHeat);
  const remark = useEditorState(({ run, debug, project }) => {
    if (debug?.fault) return text('debug.conditionFailed', { reason: text.error(debug.fault) });
    if (run && debug && !stillHolds(run.setup.project, project)) return text('debug.edited');
    return run?.warning && text.error(run.warning);
  });
  return (
    <>
      {remark && <p className="sl-remark">{remark}</p>}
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
          <CommandButton command={commands.heat} isOn={showsHeat} />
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
  const steps = useEditorState(({ run }) => run?.frontier ?? 0);
  const hasEnded = useEditorState(({ run }) => run?.ending !== undefined);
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
