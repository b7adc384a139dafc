import { useState } from 'react';
import { treeOfUnfinished } from './patterns.ts';

const MOST_DRAFTS = 300;

interface Drafted<Model> {
  model: Model | undefined;
  /** The text is in the middle of being typed, and the model is that of an earlier one. */
  isStale: boolean;
  /** Call it along with changing the text. */
  remember: (text: string, model: Model) => void;
}

/**
 * The rows or the form that a field's text stands for. A text does not hold all of that, such as an empty row or a
 * half-typed side, so the model is kept by the text that it wrote, where undo finds it too.
 */
export function useDrafts<Model>(text: string, read: (text: string) => Model | undefined): Drafted<Model> {
  const [drafts, setDrafts] = useState<[string, Model][]>([]);
  const [lastShown, setLastShown] = useState<string>();
  const modelOf = (source: string): Model | undefined =>
    drafts.findLast(([written]) => written === source)?.[1] ?? read(source);
  const model = modelOf(text);
  const isStale = !model && lastShown !== undefined && !treeOfUnfinished(text);
  if (!isStale && lastShown !== (model && text)) setLastShown(model && text);
  return {
    model: isStale ? modelOf(lastShown) : model,
    isStale,
    remember: (written, draft) => setDrafts((all) => [...all.slice(-MOST_DRAFTS), [written, draft]]),
  };
}
