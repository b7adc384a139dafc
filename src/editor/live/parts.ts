// What the first page does without.
export { CardValue } from './CardValue.tsx';
export { FieldValue } from './FieldValue.tsx';
export { keepEvaluated } from './keepEvaluated.ts';
export { SampleSection } from './SampleSection.tsx';
