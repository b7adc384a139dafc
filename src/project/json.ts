import { printParseErrorCode, visit } from 'jsonc-parser';
import { limits } from '../errors/limits.ts';
import { SteplineError, type Span } from '../errors/SteplineError.ts';
import { isRoundedInteger } from '../expression/analyse.ts';
import { positionOf } from './decode.ts';

/** Parses JSON. Errors give a line and column, and a long integer is never silently rounded. */
export function parseJson(text: string, longIntegers: 'refuse' | 'keep-as-text' = 'refuse'): unknown {
  if (text.trim() === '') throw new SteplineError('file-empty');
  const rounded = scan(text, limits.fileNesting);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxError(text);
  }
  const [first] = rounded;
  if (!first) return value;
  if (longIntegers === 'refuse') {
    const digits = text.slice(first.start, first.end).slice(0, 80);
    throw new SteplineError('json-long-number', { digits, ...positionOf(text, first.start) });
  }
  const quoted = rounded.map(
    ({ start, end }, index) => `"${text.slice(start, end)}"${text.slice(end, rounded[index + 1]?.start)}`,
  );
  return JSON.parse(text.slice(0, first.start) + quoted.join(''));
}

export function checkNesting(text: string, limit: number): void {
  scan(text, limit);
}

/** Refuses deep nesting before any recursive reader meets it, and finds the numbers that would be rounded. */
function scan(text: string, limit: number): Span[] {
  const rounded: Span[] = [];
  const number = /[-+.\deE]+/y;
  let depth = 0;
  for (let offset = 0; offset < text.length; offset++) {
    const character = text.charAt(offset);
    if (character === '"') {
      for (offset++; offset < text.length && text[offset] !== '"'; offset++)
        if (text[offset] === '\\') offset++;
    } else if (character === '[' || character === '{') {
      if (++depth > limit)
        throw new SteplineError('limit-file-nesting', { limit, ...positionOf(text, offset) });
    } else if (character === ']' || character === '}') depth--;
    else if (character === '-' || (character >= '0' && character <= '9')) {
      number.lastIndex = offset;
      const digits = number.exec(text)?.[0] ?? character;
      const isInfinite = digits.length > 4 && Math.abs(Number(digits)) === Infinity;
      if (isInfinite || isRoundedInteger(digits))
        rounded.push({ start: offset, end: offset + digits.length });
      offset += digits.length - 1;
    }
  }
  return rounded;
}

// JSON.parse says where it stopped in some engines and not in others, so a second parser finds the place.
function syntaxError(text: string): SteplineError {
  const end = text.trimEnd().length;
  try {
    visit(
      text,
      {
        onError(code, offset, length) {
          const isOpenToken =
            printParseErrorCode(code) !== 'EndOfFileExpected' &&
            offset > 0 &&
            /^["\w-]/.test(text.charAt(offset));
          if (offset >= end || (isOpenToken && offset + length >= end)) {
            throw new SteplineError('json-cut-off', positionOf(text, end));
          }
          const found = JSON.stringify(text.slice(offset, offset + Math.min(length, 20))).slice(1, -1);
          throw new SteplineError('json-syntax', { found, ...positionOf(text, offset) });
        },
      },
      { disallowComments: true },
    );
  } catch (thrown) {
    if (thrown instanceof SteplineError) return thrown;
  }
  return new SteplineError('json-syntax', { found: '', line: 1, column: 1 });
}
