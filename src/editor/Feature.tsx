import type { LucideIcon } from 'lucide-react';
import { createContext, createElement, useContext, type ComponentType, type ReactNode } from 'react';
import type { MessageId } from '../ui/messages/en.ts';
import type { Command } from './commands/Command.ts';
import { useEditorState } from './store/context.ts';
import type { Editor, EditorState } from './store/Editor.ts';
import { noMarks, type Marks } from './store/marks.ts';

/** The places where a feature can show a component, each with the props that it gets there. */
interface Slots {
  /** The toolbar's four groups. */
  toolbarSearch: object;
  toolbarHistory: object;
  toolbarFiles: object;
  toolbarRun: object;
  besideRunButton: object;
  sidebar: object;
  stage: object;
  underStage: object;
  sidePanel: object;
  onCard: { node: string; isComment: boolean };
  besideCardTitle: { node: string };
  aboveNodeFields: { node: string };
  belowNodeFields: { node: string };
  /** Under a code field, given its path in the node's data and the id of its box. */
  underField: { field: string; control: string };
}

/** A tab under the canvas. */
export interface Tab {
  id: string;
  title: MessageId;
  Panel: ComponentType;
  Badge?: ComponentType;
  /** The plan must have this. */
  planFeature?: string;
}

/** What one folder of the editor offers. `workbench/features.ts` lists them all. */
export interface Feature {
  commands?: Record<string, Command>;
  /** The heading of its keys on the shortcut sheet, if they are not listed under "Anywhere". */
  shortcutHeading?: MessageId;
  /** Commands for the selected node, shown in its menu and above its properties. */
  nodeCommands?: (Command & { icon: LucideIcon })[];
  /** Commands for the selected nodes, shown in their menu where they apply. */
  selectionCommands?: Command[];
  slots?: { [Name in keyof Slots]?: ComponentType<Slots[Name]> };
  tabs?: Tab[];
  /** If several features have marks at once, the last one's are shown. */
  marks?: (state: EditorState) => Marks | undefined;
  onOutputLineClick?: (editor: Editor, line: number) => void;
  /** Called when the editor is shown. What it returns is called when the editor goes. */
  onMount?: (editor: Editor) => () => void;
}

export const FeaturesContext = createContext<Feature[]>([]);

export function useFeatures(): Feature[] {
  return useContext(FeaturesContext);
}

export function commandsOf(features: Feature[]): Command[] {
  return features.flatMap(({ commands = {} }) => Object.values(commands));
}

/** Renders what the features have for one place, in the features' order. */
export function Slot<Name extends keyof Slots>({ name, ...props }: { name: Name } & Slots[Name]): ReactNode {
  return useFeatures().map(({ slots }, index) => {
    const part = slots?.[name] as ComponentType<object> | undefined;
    return part && createElement(part, { key: index, ...props });
  });
}

export function useMarks<Slice>(select: (marks: Marks, state: EditorState) => Slice): Slice {
  const features = useFeatures();
  return useEditorState((state) =>
    select(
      features.reduceRight<Marks | undefined>((found, { marks }) => found ?? marks?.(state), undefined) ??
        noMarks,
      state,
    ),
  );
}
