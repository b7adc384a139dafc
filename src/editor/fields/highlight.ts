import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import { StateEffect, StateField, type Extension, type Range } from '@codemirror/state';
import { tokenizer, tokTypes, type Token } from 'acorn';
import type { Problem } from '../../analysis/check/Problem.ts';
import type { Span } from '../../errors/SteplineError.ts';
import { globals } from '../../expression/builtins/table.ts';

export type CodeKind = 'expression' | 'target' | 'text';

/** Past this, a program is left in one colour. */
const LONGEST_COLOURED = 300_000;

/** The stretches that are code. In a text these are its placeholders, also one that is still open. */
export function codeSpans(source: string, kind: CodeKind): Span[] {
  if (kind !== 'text') return [{ start: 0, end: source.length }];
  return [...source.matchAll(/\{\{([^]*?)(\}\}(?!\})|$)/g)].map(({ index, 1: code = '' }) => ({
    start: index + 2,
    end: index + 2 + code.length,
  }));
}

function styleOf({ type }: Token, spelling: string): string | undefined {
  if (
    type === tokTypes.string ||
    type === tokTypes.template ||
    type === tokTypes.backQuote ||
    type === tokTypes.regexp
  )
    return 'string';
  if (type === tokTypes.num) return 'number';
  return type.keyword ||
    (type === tokTypes.name && (globals.has(spelling) || /^(let|of|async|await)$/.test(spelling)))
    ? 'keyword'
    : undefined;
}

/** The interpreter's own tokenizer colours the code, so the two cannot disagree. */
function colour(source: string, kind: CodeKind): DecorationSet {
  const marks: Range<Decoration>[] = [];
  const mark = (style: string, start: number, end: number): void => {
    if (end > start) marks.push(Decoration.mark({ class: `sl-token-${style}` }).range(start, end));
  };
  for (const { start, end } of codeSpans(source, kind)) {
    const code = source.slice(start, end);
    if (kind === 'text') mark('placeholder', start - 2, Math.min(source.length, end + 2));
    try {
      const onComment = (_isBlock: boolean, _words: string, from: number, to: number): void =>
        mark('comment', start + from, start + to);
      for (const token of tokenizer(code, { ecmaVersion: 2023, onComment })) {
        const style = styleOf(token, code.slice(token.start, token.end));
        if (style) mark(style, start + token.start, start + token.end);
      }
    } catch {
      // What follows a faulty token stays plain. The checker says what is wrong with it.
    }
  }
  return Decoration.set(marks, true);
}

export const programColours = EditorView.decorations.compute(['doc'], ({ doc }) =>
  colour(doc.sliceString(0, LONGEST_COLOURED), 'expression'),
);

export type Underline = Pick<Problem, 'span' | 'severity'>;

export const showProblems = StateEffect.define<Underline[]>();

const underlines = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, { changes, effects, newDoc: { length } }) {
    const problems = effects.find((effect): effect is StateEffect<Underline[]> =>
      effect.is(showProblems),
    )?.value;
    if (!problems) return current.map(changes);
    const marks = problems.flatMap(({ span = { start: 0, end: length }, severity }) => {
      // A fault at the very end has no character of its own, so the last one stands for it.
      const end = Math.min(length, Math.max(span.end, span.start + 1));
      return end === 0
        ? []
        : [Decoration.mark({ class: `sl-underline-${severity}` }).range(Math.min(span.start, end - 1), end)];
    });
    return Decoration.set(marks, true);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function highlighting(kind: CodeKind): Extension {
  return [EditorView.decorations.compute(['doc'], ({ doc }) => colour(doc.toString(), kind)), underlines];
}
