import { display } from './data.ts';
import { isIdentifier } from './names.ts';
import { isList, isPlainObject, kindOf } from './values.ts';

/** The number of a value's children, without iterating them where possible. */
export function sizeOf(value: unknown): number {
  if (isList(value)) return value.length;
  if (value instanceof Map || value instanceof Set) return value.size;
  return isPlainObject(value) ? Object.keys(value).length : 0;
}

/** A value's children by key. The key is the index for a list or a Set. */
export function* childrenOf(value: unknown): Iterable<[key: unknown, child: unknown]> {
  if (isList(value) || value instanceof Map) yield* value.entries();
  else if (value instanceof Set) {
    let index = 0;
    for (const item of value) yield [index++, item];
  } else if (isPlainObject(value)) for (const key in value) yield [key, value[key]];
}

/** Formats a value as an expression would write it, cut to about `maxLength` characters. */
export function preview(value: unknown, maxLength: number): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > maxLength ? `${value.slice(0, Math.max(8, maxLength))}…` : value);
  if (typeof value === 'function') return '(…) => …';
  if (typeof value === 'bigint') return `${String(value).slice(0, 1000)}n`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  const kind = kindOf(value);
  if (kind === 'Date' || kind === 'RegExp') return display(value);
  // An iterator has no keys, and reading it would use it up.
  if (kind === 'object' && !isPlainObject(value)) return 'Iterator';

  const parts: string[] = [];
  let left = maxLength - 4;
  for (const [key, child] of childrenOf(value)) {
    if (left <= 0) {
      parts.push('…');
      break;
    }
    const name =
      kind === 'Map' ? `${preview(key, left / 2)} → ` : kind === 'object' ? `${keyText(String(key))}: ` : '';
    const part = name + preview(child, left - name.length);
    parts.push(part);
    left -= part.length + 2;
  }
  const inner = parts.join(', ');
  return kind === 'list' ? `[${inner}]` : `${kind === 'object' ? '' : `${kind} `}{${inner && ` ${inner} `}}`;
}

function keyText(key: string): string {
  return isIdentifier(key) ? key.slice(0, 80) : preview(key, 40);
}
