import { Clipboard, FileCode, FileJson, Image, Link, Workflow, type LucideIcon } from 'lucide-react';
import type { Words } from '../../convert/pictures/words.ts';
import { SteplineError, type ErrorReport } from '../../errors/SteplineError.ts';
import { stringifyProject } from '../../project/stringify.ts';
import { downloadFile, fileNameOf } from '../../ui/files.ts';
import type { MessageId } from '../../ui/messages/en.ts';
import type { Text } from '../../ui/useText.ts';
import type { Command } from '../commands/Command.ts';
import { writeClipboard } from '../commands/systemClipboard.ts';
import { exitName, summaryOf, titleOf } from '../nodeLook.tsx';
import type { EditorState } from '../store/Editor.ts';
import { goTo } from '../store/navigation.ts';
import { fileHandlersField } from './state.ts';

type Write = (
  state: EditorState,
  words: Words,
  warn: (warnings: ErrorReport[]) => void,
) => Promise<string | Blob> | string;

const wordsIn = (text: Text): Words => ({
  title: (type, { definition }) => titleOf(type, definition, text),
  summary: (read) => summaryOf(read, text),
  exit: (read, exit) => exitName(read, exit, text),
});

// The converters are loaded when they are first wanted.
const code =
  (isTyped: boolean): Write =>
  async ({ project, types }) => {
    const { codeLines, textOf } = await import('../../convert/toCode/toJavaScript.ts');
    return textOf(codeLines(project, types, isTyped));
  };

const mermaid: Write = async ({ project, types }, words, warn) => {
  const { mermaidWarnings, toMermaid } = await import('../../convert/pictures/toMermaid.ts');
  const diagram = toMermaid(project, types, words);
  const warnings = mermaidWarnings(project, diagram);
  if (warnings.length > 0) warn(warnings);
  return diagram;
};

const svg: Write = async ({ project, types }, words) =>
  (await import('../../convert/pictures/toSvg.ts')).toSvg(project, types, words);

const png: Write = async ({ project, types }, words) =>
  (await import('./toPng.ts')).toPng(project, types, words);

function exporting(label: MessageId, icon: LucideIcon, extension: string, write: Write): Command {
  return {
    label,
    icon,
    planFeature: 'convert',
    group: 'command.export',
    perform(editor, text) {
      const state = editor.getState();
      const warn = (warnings: ErrorReport[]): void =>
        editor.setState({
          notice: { words: (words) => warnings.map(words.error).join(' '), isLasting: true },
        });
      const save = async (): Promise<void> =>
        downloadFile(fileNameOf(state.project.name, extension), await write(state, wordsIn(text), warn));
      save().catch((thrown: unknown) => {
        editor.setState({
          notice: {
            words: (words) => words('notice.notExported', { reason: words.thrown(thrown) }),
            isError: true,
          },
        });
        if (thrown instanceof SteplineError && thrown.place.node !== undefined) goTo(editor, thrown.place);
      });
    },
  };
}

export const exportCommands = {
  json: {
    ...exporting('format.json', FileJson, 'flow.json', ({ project }) => stringifyProject(project)),
    planFeature: undefined,
    keys: ['mod+e'],
  },
  javascript: exporting('format.js', FileCode, 'mjs', code(false)),
  typescript: exporting('format.ts', FileCode, 'ts', code(true)),
  mermaid: exporting('format.mermaid', Workflow, 'mmd', mermaid),
  svg: exporting('format.svg', Image, 'svg', svg),
  png: exporting('format.png', Image, 'png', png),
  copy: {
    label: 'command.copyProject',
    icon: Clipboard,
    group: 'command.export',
    perform: (editor) =>
      void writeClipboard(editor, stringifyProject(editor.getState().project), () =>
        editor.setState({ notice: { words: (text) => text('notice.copied') } }),
      ),
  },
  share: {
    label: 'share.command',
    icon: Link,
    applies: (state) => fileHandlersField.get(state).linkTo !== undefined,
    perform(editor) {
      const { linkTo } = fileHandlersField.current(editor);
      void linkTo?.(editor.getState().project).then((link) =>
        writeClipboard(editor, link, () =>
          editor.setState({
            notice: /^(127\.0\.0\.1|localhost|\[::1\])$/.test(new URL(link).hostname)
              ? { words: (text) => `${text('share.copied')} ${text('share.local')}`, isLasting: true }
              : { words: (text) => text('share.copied') },
          }),
        ),
      );
    },
  },
} satisfies Record<string, Command>;
