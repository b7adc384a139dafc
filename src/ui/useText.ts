import { useMemo } from 'react';
import { useIntl } from 'react-intl';
import type { Params } from '../errors/catalogue.ts';
import { messageOf, SteplineError, type ErrorReport } from '../errors/SteplineError.ts';
import type { MessageId } from './messages/en.ts';

export interface Text {
  (id: MessageId, values?: Params): string;
  /** A problem or an error of ours. */
  error: (report: Pick<ErrorReport, 'code' | 'params'>) => string;
  /** Whatever was thrown. Only our own errors can be translated. */
  thrown: (thrown: unknown) => string;
}

/** The interface's words in the user's language. */
export function useText(): Text {
  const intl = useIntl();
  return useMemo(() => {
    const text = (id: MessageId, values?: Params): string =>
      intl.formatMessage({ id }, values, { ignoreTag: true });
    const error: Text['error'] = ({ code, params }) =>
      text(`error.${code}`, params) +
      (params.suggestion === undefined ? '' : ` ${text('suggestion', params)}`);
    const thrown: Text['thrown'] = (value) =>
      value instanceof SteplineError ? error(value) : messageOf(value);
    return Object.assign(text, { error, thrown });
  }, [intl]);
}
