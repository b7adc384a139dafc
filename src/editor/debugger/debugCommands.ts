import {
  ArrowUpFromDot,
  Bug,
  CircleDot,
  CirclePlay,
  Flame,
  Pause,
  RedoDot,
  Save,
  SkipBack,
  SkipForward,
  StepBack,
  StepForward,
} from 'lucide-react';
import { downloadFile, fileNameOf } from '../../ui/files.ts';
import { lazyModule } from '../../ui/lazyComponent.ts';
import type { Command } from '../commands/Command.ts';
import { isRunning, withInputs } from '../running/runActions.ts';
import { pauseField, runField } from '../running/state.ts';
import { soleSelected, type Editor, type EditorState } from '../store/Editor.ts';
import { conditionAt, toggleBreakpoint } from './breakpoints.ts';
import { canMove, canMoveOn, stepOf } from './position.ts';
import { playerField, showsHeatField } from './state.ts';

export const debugActions = lazyModule(() => import('./debugActions.ts'));

// While the debugger is being entered its moment is not known yet, and a second press must not be lost.
const canMoveBack = (state: EditorState): boolean =>
  canMove(state) && (stepOf(state) > 0 || !pauseField.get(state)?.moment);

async function saveRecording(editor: Editor): Promise<void> {
  const recording = runField.current(editor)!.recording!;
  try {
    const { stringifyRecording } = await import('../../engine/journal/recordingFile.ts');
    downloadFile(fileNameOf(recording.project.name, 'recording.json'), stringifyRecording(recording));
  } catch (thrown) {
    editor.setState({ notice: { words: (text) => text.thrown(thrown), isError: true } });
  }
}

export const debugCommands = {
  debug: {
    label: 'command.debug',
    planFeature: 'debugger',
    icon: Bug,
    keys: ['mod+shift+Enter'],
    applies: (state) => !isRunning(state),
    perform: (editor) =>
      withInputs(
        editor,
        (setup) => void debugActions().then((actions) => actions.startDebugging(editor, setup)),
      ),
  },
  step: {
    label: 'command.step',
    icon: StepForward,
    keys: ['.', 'F11'],
    applies: canMoveOn,
    perform: (editor) => void debugActions().then((actions) => actions.stepBy(editor, 1)),
  },
  stepBack: {
    label: 'command.stepBack',
    icon: StepBack,
    keys: [',', 'F7'],
    applies: canMoveBack,
    perform: (editor) => void debugActions().then((actions) => actions.stepBy(editor, -1)),
  },
  stepOver: {
    label: 'command.stepOver',
    icon: RedoDot,
    keys: ['F10'],
    applies: canMoveOn,
    perform: (editor) => void debugActions().then((actions) => actions.goOn(editor, (depth) => depth)),
  },
  stepOut: {
    label: 'command.stepOut',
    icon: ArrowUpFromDot,
    keys: ['shift+F11'],
    applies: canMoveOn,
    perform: (editor) => void debugActions().then((actions) => actions.goOn(editor, (depth) => depth - 1)),
  },
  continue: {
    label: 'command.continue',
    icon: SkipForward,
    keys: ['F8'],
    applies: canMoveOn,
    perform: (editor) => void debugActions().then((actions) => actions.goOn(editor)),
  },
  continueBack: {
    label: 'command.continueBack',
    icon: SkipBack,
    keys: ['shift+F8'],
    applies: canMoveBack,
    perform: (editor) => void debugActions().then((actions) => actions.goBack(editor)),
  },
  play: {
    label: 'command.play',
    icon: CirclePlay,
    applies: (state) => canMove(state) && playerField.get(state) === undefined,
    perform: (editor) => void debugActions().then((actions) => actions.play(editor)),
  },
  pause: {
    label: 'command.pause',
    icon: Pause,
    applies: (state) => playerField.get(state) !== undefined,
    perform: (editor) => playerField.set(editor, undefined),
  },
  breakpoint: {
    label: 'command.breakpoint',
    planFeature: 'debugger',
    icon: CircleDot,
    keys: ['F9'],
    applies: (state) => soleSelected(state) !== undefined,
    isOn: (state) => conditionAt(state, soleSelected(state) ?? '') !== undefined,
    perform: (editor) => toggleBreakpoint(editor, soleSelected(editor.getState())!),
  },
  heat: {
    label: 'command.heat',
    icon: Flame,
    applies: canMove,
    isOn: showsHeatField.get,
    perform: (editor) => showsHeatField.set(editor, !showsHeatField.current(editor)),
  },
  saveRecording: {
    label: 'command.saveRecording',
    planFeature: 'debugger',
    icon: Save,
    applies: (state) => runField.get(state)?.recording !== undefined,
    perform: (editor) => void saveRecording(editor),
  },
} satisfies Record<string, Command>;
