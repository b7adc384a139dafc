import type { AnyNode } from 'acorn';
import { sizeChecked } from '../coercion.ts';
import { display } from '../data.ts';
import { failedToConvert } from '../explain/operations.ts';
import type { Scope } from '../Scope.ts';
import type { TemplatePart } from '../template.ts';
import type { Frame } from '../values.ts';

/** The text of a placeholder's value. */
export function placeholderText(value: unknown, node: AnyNode, scope: Scope): string {
  try {
    return display(value);
  } catch (thrown) {
    throw failedToConvert(thrown, scope, node, value);
  }
}

export function compileText(template: TemplatePart[], scope: Scope): (frame: Frame) => string {
  const { runtime } = scope.names;
  const parts = template.map((node) =>
    typeof node === 'string' ? node : { node, evaluate: scope.compile(node) },
  );
  return (frame) => {
    let text = '';
    for (const part of parts) {
      const piece = typeof part === 'string' ? part : placeholderText(part.evaluate(frame), part.node, scope);
      text = sizeChecked(text + piece);
    }
    runtime.countWork(text.length);
    return text;
  };
}
