import { SteplineError } from './SteplineError.ts';

/** Every default limit. Each has an error code of its own, and a row in docs/limits.md. */
export const limits = {
  fileBytes: 50_000_000,
  fileNesting: 200,
  sourceLength: 2_000_000,
  sourceNesting: 400,
  nodes: 100_000,
  expressionLength: 100_000,
  expressionNesting: 500,
  steps: 200_000_000,
  busySeconds: 30,
  stepSeconds: 5,
  callDepth: 10_000,
  listItems: 16_000_000,
  collectionItems: 4_000_000,
  textLength: 32_000_000,
  bigIntBits: 1_000_000,
  memoryMegabytes: 640,
  outputLines: 1_000_000,
  outputLength: 32_000_000,
  replyBytes: 20_000_000,
  journalBytes: 40_000_000,
} as const;

export function checkListSize(items: number): void {
  if (items > limits.listItems) throw new SteplineError('limit-list', { limit: limits.listItems });
}

export function checkTextSize(length: number): void {
  if (length > limits.textLength) throw new SteplineError('limit-text', { limit: limits.textLength });
}

export function checkCollectionSize(items: number): void {
  if (items > limits.collectionItems) {
    throw new SteplineError('limit-collection', { limit: limits.collectionItems });
  }
}
