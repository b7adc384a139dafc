import { SteplineError } from '../../errors/SteplineError.ts';
import type { Text } from '../../ui/useText.ts';

/** As `text.thrown`, whose words for faulty JSON speak of a file. */
export function faultText(thrown: unknown, text: Text): string {
  const isSyntax = thrown instanceof SteplineError && ['json-syntax', 'json-cut-off'].includes(thrown.code);
  return isSyntax ? text('forms.notJson', thrown.params) : text.thrown(thrown);
}
