import { SteplineError } from '../errors/SteplineError.ts';
import { isRoundedInteger } from '../expression/analyse.ts';

export const answerTypes = ['string', 'number', 'integer', 'boolean'] as const;
export type AnswerType = (typeof answerTypes)[number];

const truthWords = new Map([
  ...['true', 'yes', 'y', '1'].map((word) => [word, true] as const),
  ...['false', 'no', 'n', '0'].map((word) => [word, false] as const),
]);

/** Reads what a person typed as a value of a type, or throws an error that says how to type it. */
export function readAnswer(text: string, type: AnswerType): string | number | boolean {
  if (type === 'string') return text;
  // NFKC turns the full-width digits and signs of East Asian keyboards into plain ones, but leaves Arabic digits.
  const answer = text
    .normalize('NFKC')
    .trim()
    .replace(/[\u0660-\u0669\u06f0-\u06f9]/g, (digit) => `${digit.charCodeAt(0) % 16}`);
  if (type === 'number') return readNumber(answer);
  if (type === 'integer') return readInteger(answer);
  const truth = truthWords.get(answer.toLowerCase());
  if (truth === undefined) throw new SteplineError('answer-not-boolean', { answer: answer.slice(0, 80) });
  return truth;
}

/** `3.0` is 3, but `3.000` is three thousand in much of the world, so it is refused as `3,000` is. */
function readInteger(answer: string): number {
  const isWhole = /^[-+−]?\d+([.,\u066b]0{0,2})?$/.test(answer);
  if (!isWhole) throw new SteplineError('answer-not-integer', { answer: answer.slice(0, 80) });
  return readNumber(answer.replace(/[.,\u066b].*/, ''));
}

function readNumber(answer: string): number {
  const params = { answer: answer.slice(0, 80) };
  if (/^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(answer))
    throw new SteplineError('answer-ambiguous', params);
  const digits = answer.replace('−', '-').replace(/[,\u066b]/, '.');
  const isNumber = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(digits) && Number.isFinite(Number(digits));
  if (!isNumber) throw new SteplineError('answer-not-number', params);
  if (isRoundedInteger(digits)) throw new SteplineError('answer-too-long', params);
  return Number(digits);
}

/** As `readAnswer`, but undefined for a text that is not of the type. */
export function answerIn(text: string, type: AnswerType): string | number | boolean | undefined {
  try {
    return readAnswer(text, type);
  } catch {
    return undefined;
  }
}
