import type { Place } from '../errors/SteplineError.ts';
import { readNode } from '../nodes/readNode.ts';
import type { NodeTypes } from '../nodes/types.ts';
import type { Project } from './Project.ts';

const LONGEST_SUMMARY = 40;

function shorten(text: string): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > LONGEST_SUMMARY ? `${line.slice(0, LONGEST_SUMMARY - 1)}…` : line;
}

/** A place in English words, from the flow down to the field: `main`, `Assign "a = 1" (n1)`, `Value`. */
export function describePlace(project: Project | undefined, place: Place, types: NodeTypes): string[] {
  const words = place.flow === undefined ? [] : [place.flow];
  const node = project?.flows
    .find(({ name }) => name === place.flow)
    ?.nodes.find(({ id }) => id === place.node);
  if (node) {
    const { definition, data, label } = readNode(node, types);
    const summary = shorten(label || (definition?.summary(data) ?? ''));
    words.push(`${definition?.title ?? node.type}${summary && ` "${summary}"`} (${node.id})`);
  }
  if (place.field) words.push(place.field.charAt(0).toUpperCase() + place.field.slice(1));
  return words;
}
