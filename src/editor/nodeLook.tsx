import {
  ArrowDownToDot,
  Box,
  CircleX,
  Clock,
  Equal,
  FunctionSquare,
  GitFork,
  Globe,
  Hash,
  ListOrdered,
  MessageCircleQuestion,
  Play,
  Repeat,
  Split,
  StickyNote,
  Terminal,
  Zap,
  type LucideIcon,
} from 'lucide-react';
import { createElement, type CSSProperties, type ReactNode } from 'react';
import type { Place } from '../errors/SteplineError.ts';
import { colourOf } from '../layout/colours.ts';
import { sceneOf, type Card } from '../layout/Scene.ts';
import type { NodeDefinition } from '../nodes/definition.ts';
import { isStart, type ReadNode } from '../nodes/readNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import type { Project } from '../project/Project.ts';
import { isMessageId } from '../ui/messages/en.ts';
import type { Text } from '../ui/useText.ts';
import './nodeLook.css';

const icons = new Map<string, LucideIcon>(
  Object.entries({
    start: Play,
    end: ArrowDownToDot,
    assign: Equal,
    do: Zap,
    log: Terminal,
    ask: MessageCircleQuestion,
    if: Split,
    switch: GitFork,
    while: Repeat,
    count: Hash,
    forEach: ListOrdered,
    call: FunctionSquare,
    http: Globe,
    wait: Clock,
    fail: CircleX,
    note: StickyNote,
  }),
);

export function NodeIcon({ definition }: { definition: NodeDefinition | undefined }): ReactNode {
  return (
    <span
      className="sl-node-icon"
      data-family={definition?.family}
      style={{ '--sl-family': colourOf(definition) } as CSSProperties}
    >
      {createElement(icons.get(definition?.type ?? '') ?? Box, {
        size: 14,
        strokeWidth: 2.2,
        'aria-hidden': true,
      })}
    </span>
  );
}

export function titleOf(type: string, definition: NodeDefinition | undefined, text: Text): string {
  const id = `node.${definition?.type}`;
  return definition && isMessageId(id) ? text(id) : (definition?.title ?? type);
}

export function helpOf(definition: NodeDefinition | undefined, text: Text): string {
  const id = `node.${definition?.type}.help`;
  return isMessageId(id) ? text(id) : (definition?.host?.help ?? '');
}

export function summaryOf({ definition, data }: ReadNode, text: Text): string {
  const words = definition?.cardWords?.(data);
  return words ? text(words.id, words.params) : (definition?.summary(data).slice(0, 400) ?? '');
}

/** A node in one line, for lists and screen readers. */
export function nameOf(type: string, read: ReadNode, text: Text): string {
  return text('canvas.node', {
    title: read.label || titleOf(type, read.definition, text),
    summary: summaryOf(read, text),
  }).trim();
}

/** The same for a node of any flow. Empty when there is no such node. */
export function nameAt({ flows }: Project, place: Place, types: NodeTypes, text: Text): string {
  const flow = flows.find(({ name }) => name === place.flow);
  const card = flow && place.node !== undefined ? sceneOf(flow, types).card(place.node) : undefined;
  return card ? nameOf(card.node.type, card.read, text) : '';
}

export function exitName({ definition, data }: ReadNode, exit: string, text: Text): string {
  const id = `exit.${exit}`;
  const own = definition?.exitLabel?.(data, exit);
  return own === undefined ? (isMessageId(id) ? text(id) : exit) : own || '…';
}

/** The few words that stand for a card from far away. */
export function shortTitleOf({ node, read }: Card, text: Text): string {
  return read.label || (!isStart(read) && summaryOf(read, text)) || titleOf(node.type, read.definition, text);
}
