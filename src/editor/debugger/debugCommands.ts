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
import type { Command } from '../commands/Command.ts';
import { isRunning, withInputs } from '../running/runActions.ts';
import { soleSelected, type Editor, type EditorState } from '../store/Editor.ts';
import { toggleBreakpoint } from './breakpoints.ts';
import {
  canMove,
  canMoveOn,
  goBack,
  goOn,
  play,
  setDebug,
  startDebugging,
  stepBy,
  stepOf,
} from './debugActions.ts';

// While the debugger is being entered its moment is not known yet, and a second press must not be lost.
const canMoveBack = (state: EditorState): boolean =>
  canMove(state) && (stepOf(state) > 0 || !state.debug?.moment);

async function saveRecording(editor: Editor): Promise<void> {
  const recording = editor.getState().run!.recording!;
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
    feature: 'debugger',
    icon: Bug,
    keys: ['mod+shift+Enter'],
    applies: (state) => !isRunning(state),
    perform: (editor) => withInputs(editor, (setup) => void startDebugging(editor, setup)),
  },
  step: {
    label: 'command.step',
    icon: StepForward,
    keys: ['.', 'F11'],
    applies: canMoveOn,
    perform: (editor) => void stepBy(editor, 1),
  },
  stepBack: {
    label: 'command.stepBack',
    icon: StepBack,
    keys: [',', 'F7'],
    applies: canMoveBack,
    perform: (editor) => void stepBy(editor, -1),
  },
  stepOver: {
    label: 'command.stepOver',
    icon: RedoDot,
    keys: ['F10'],
    applies: canMoveOn,
    perform: (editor) => goOn(editor, (depth) => depth),
  },
  stepOut: {
    label: 'command.stepOut',
    icon: ArrowUpFromDot,
    keys: ['shift+F11'],
    applies: canMoveOn,
    perform: (editor) => goOn(editor, (depth) => depth - 1),
  },
  continue: {
    label: 'command.continue',
    icon: SkipForward,
    keys: ['F8'],
    applies: canMoveOn,
    perform: (editor) => goOn(editor),
  },
  continueBack: {
    label: 'command.continueBack',
    icon: SkipBack,
    keys: ['shift+F8'],
    applies: canMoveBack,
    perform: goBack,
  },
  play: {
    label: 'command.play',
    icon: CirclePlay,
    applies: (state) => canMove(state) && !state.debug?.isPlaying,
    perform: (editor) => void play(editor),
  },
  pause: {
    label: 'command.pause',
    icon: Pause,
    applies: ({ debug }) => debug?.isPlaying === true,
    perform: (editor) => setDebug(editor, { isPlaying: false }),
  },
  breakpoint: {
    label: 'command.breakpoint',
    feature: 'debugger',
    icon: CircleDot,
    keys: ['F9'],
    applies: (state) => soleSelected(state) !== undefined,
    perform: (editor) => toggleBreakpoint(editor, soleSelected(editor.getState())!),
  },
  heat: {
    label: 'command.heat',
    icon: Flame,
    applies: canMove,
    perform: (editor) => editor.setState(({ showsHeat }) => ({ showsHeat: !showsHeat })),
  },
  saveRecording: {
    label: 'command.saveRecording',
    feature: 'debugger',
    icon: Save,
    applies: ({ run }) => run?.recording !== undefined,
    perform: (editor) => void saveRecording(editor),
  },
} satisfies Record<string, Command>;
