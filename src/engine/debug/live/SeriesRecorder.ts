import type { SteplineError } from '../../../errors/SteplineError.ts';
import type { ValueOutline } from '../../../expression/outline.ts';
import { preview } from '../../../expression/preview.ts';
import { OBJECT_AS_TEXT, oddWord } from '../oddValues/oddness.ts';
import type { Series, ShownValue } from '../LiveQuery.ts';

const PREVIEW_LENGTH = 200;
const MOST_SHOWN = 5;
const FIRST_SHOWN = 3;
const MOST_DECIMALS = 6;
const ODD_IN_TEXT = /\b(NaN|undefined|Infinity|Invalid Date)\b/;

function shownNumber(value: number): ShownValue {
  const exact = preview(value, 0);
  if ((/\.(\d+)$/.exec(exact)?.[1]?.length ?? 0) <= MOST_DECIMALS) return { text: exact };
  return { text: `≈ ${Number(Math.abs(value) >= 10 ? value.toFixed(2) : value.toPrecision(4))}`, exact };
}

/** `source` is given for a text field, whose value needs no quotes. */
function shownValue(value: unknown, source: string | undefined): ShownValue {
  if (oddWord(value)) return { text: preview(value, PREVIEW_LENGTH), isOdd: true };
  if (typeof value === 'number') return shownNumber(value);
  if (typeof value !== 'string') return { text: preview(value, PREVIEW_LENGTH) };
  const start = value.length > PREVIEW_LENGTH ? `${value.slice(0, PREVIEW_LENGTH)}…` : value;
  const word = (ODD_IN_TEXT.exec(start) ?? OBJECT_AS_TEXT.exec(start))?.[0];
  // The text "NaN" as a whole is ordinary data, but not as a line of output.
  const isOdd = word !== undefined && (source === undefined ? word !== start : !source.includes(word));
  const decimals = source === undefined ? undefined : /\d\.\d{12,}/.exec(start)?.[0];
  return {
    text: source === undefined || start.trim() === '' ? preview(value, PREVIEW_LENGTH) : start,
    ...(isOdd && { isOdd }),
    ...(decimals && !source?.includes(decimals) && { isUnrounded: true }),
  };
}

/** Keeps the first few and the last of one field's values. */
export class SeriesRecorder {
  count = 0;
  error: SteplineError | undefined;
  outline: ValueOutline | undefined;
  private truthy = 0;
  private readonly textSource: string | undefined;
  private readonly first: ShownValue[] = [];
  private last: { value: unknown } | ShownValue | undefined;

  constructor(textSource?: string) {
    this.textSource = textSource;
  }

  add(value: unknown): void {
    if (value) this.truthy++;
    if (++this.count <= MOST_SHOWN) this.first.push(shownValue(value, this.textSource));
    // A list may be changed later, so it is put into words now. Anything else can wait.
    else this.last = typeof value === 'object' ? shownValue(value, undefined) : { value };
  }

  series(): Series {
    const { count, truthy, first, last, outline } = this;
    const shown = last
      ? [...first.slice(0, FIRST_SHOWN), 'value' in last ? shownValue(last.value, this.textSource) : last]
      : first;
    return { count, truthy, shown, outline, error: this.error?.report() };
  }
}
