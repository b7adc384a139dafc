import type { ArrowFunctionExpression } from 'acorn';
import { boundNames } from '../analyse.ts';
import type { Scope } from '../Scope.ts';
import { UNSET, type Evaluate, type Frame } from '../values.ts';
import { compileItems } from './target.ts';

export function compileArrow({ params, body }: ArrowFunctionExpression, parent: Scope): Evaluate {
  const { runtime } = parent.names;
  const names = params.flatMap(boundNames);
  const slots = new Map(names.map(({ name }, index) => [name, index + 1]));
  const scope: Scope = { ...parent, slots, parent };
  const result = scope.compile(body);

  if (params.length <= 2 && params.every((parameter) => parameter.type === 'Identifier')) {
    return (outer) => (first: unknown, second: unknown) => {
      runtime.enterCallback();
      const value = result([outer, first, second]);
      runtime.depth--;
      return value;
    };
  }
  const bind = compileItems(params, scope);
  return (outer) =>
    (...args: unknown[]) => {
      runtime.enterCallback();
      const frame: Frame = [outer, ...names.map(() => UNSET)];
      bind(frame, args);
      const value = result(frame);
      runtime.depth--;
      return value;
    };
}
