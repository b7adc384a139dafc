import { display } from '../../expression/data.ts';
import { isIdentifier } from '../../expression/names.ts';
import { isList, isPlainObject, kindOf } from '../../expression/values.ts';

/** The count of a value's children, without looking at them where that can be helped. */
export function sizeOf(value: unknown): number {
  if (isList(value)) return value.length;
  if (value instanceof Map || value instanceof Set) return value.size;
  return isPlainObject(value) ? Object.keys(value).length : 0;
}

/** A value's children by key. Those of a list or a Set go by their place. */
export function* childrenOf(value: unknown): Iterable<[key: unknown, child: unknown]> {
  if (isList(value) || value instanceof Map) yield* value.entries();
  else if (value instanceof Set) {
    let place = 0;
    for (const item of value) yield [place++, item];
  } else if (isPlainObject(value)) for (const key in value) yield [key, value[key]];
}

/** A value in about as many characters as there is room for, spelled as an expression would spell it. */
export function preview(value: unknown, room: number): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > room ? `${value.slice(0, Math.max(8, room))}…` : value);
  if (typeof value === 'function') return '(…) => …';
  if (typeof value === 'bigint') return `${String(value).slice(0, 1000)}n`;
  if (typeof value !== 'object' || value === null) return Object.is(value, -0) ? '-0' : String(value);
  const kind = kindOf(value);
  if (kind === 'Date' || kind === 'RegExp') return display(value);
  // An iterator has no keys, and reading it would use it up.
  if (kind === 'object' && !isPlainObject(value)) return 'Iterator';

  const parts: string[] = [];
  let left = room - 4;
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
