import { sizeChecked } from '../coercion.ts';
import { display } from '../data.ts';
import type { Scope } from '../Scope.ts';
import type { TemplatePart } from '../template.ts';
import type { Frame } from '../values.ts';

export function compileText(template: TemplatePart[], scope: Scope): (frame: Frame) => string {
  const { runtime } = scope.names;
  const parts = template.map((part) => (typeof part === 'string' ? part : scope.compile(part)));
  return (frame) => {
    let text = '';
    for (const part of parts)
      text = sizeChecked(text + (typeof part === 'string' ? part : display(part(frame))));
    runtime.countWork(text.length);
    return text;
  };
}
