import { useMemo } from 'react';
import { useIntl } from 'react-intl';
import { sentencesOf, type Params } from '../errors/catalogue.ts';
import type { Phrase } from '../errors/Phrase.ts';
import { messageOf, SteplineError, type ErrorReport } from '../errors/SteplineError.ts';
import { withCodeMarked } from './codeMarks.ts';
import type { MessageId } from './messages/en.ts';

export interface Text {
  (id: MessageId, values?: Params): string;
  /** A problem or an error of ours. Its code is marked: show it with `Message`, as the next two. */
  error: (report: Pick<ErrorReport, 'code' | 'params' | 'explanation' | 'advice'>) => string;
  /** What is said about a value that is no error. */
  remark: (remark: { explanation: Phrase; advice?: Phrase }) => string;
  /** Whatever was thrown. Only our own errors can be translated. */
  thrown: (thrown: unknown) => string;
}

/** The interface's words in the user's language. */
export function useText(): Text {
  const intl = useIntl();
  return useMemo(() => {
    const text = (id: MessageId, values?: Params): string =>
      intl.formatMessage({ id }, values, { ignoreTag: true });
    const marked = (id: MessageId, params: Params): string =>
      withCodeMarked((values) => text(id, values), params);
    const error: Text['error'] = (report) =>
      sentencesOf(report, marked, () => marked(`error.${report.code}`, report.params));
    const remark: Text['remark'] = (words) => sentencesOf({ ...words, params: {} }, marked, () => '');
    const thrown: Text['thrown'] = (value) =>
      value instanceof SteplineError ? error(value.report()) : messageOf(value);
    return Object.assign(text, { error, remark, thrown });
  }, [intl]);
}
