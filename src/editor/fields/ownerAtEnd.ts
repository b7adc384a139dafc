import type { AnyNode } from 'acorn';
import { keyIn, tryParse } from '../../analysis/mistakes/syntax.ts';
import { forEachChild } from '../../expression/children.ts';

const KEY = '$typed';
const closers: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/**
 * Parses code that is still being typed, and stops before a dot. `owner` is what a key after that dot would be
 * read from. It is part of `whole`, which gives an arrow function's parameters their types.
 */
export function ownerAtEnd(code: string): { whole: AnyNode; owner: AnyNode } | undefined {
  const open: string[] = [];
  for (const character of code.replace(/(["'`])(?:\\.|(?!\1)[^\\])*\1/g, '')) {
    if (closers[character]) open.unshift(closers[character]);
    else if (character === open[0]) open.shift();
  }
  // What does not parse as a whole, such as half of `a ? b : c`, may still end in a plain path.
  const path = /[\p{ID_Continue}$.]+$/u.exec(code)?.[0];
  const whole = tryParse(`${code}.${KEY}${open.join('')}`) ?? tryParse(`${path}.${KEY}`);
  let owner: AnyNode | undefined;
  const find = (node: AnyNode): void => {
    if (node.type === 'MemberExpression' && keyIn(node) === KEY) owner = node.object;
    else forEachChild(node, find);
  };
  if (whole) find(whole);
  return whole && owner && { whole, owner };
}
