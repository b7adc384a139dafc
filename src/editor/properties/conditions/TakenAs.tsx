import type { ReactNode } from 'react';
import { suggest } from '../../../errors/suggest.ts';
import { withCodeMarked } from '../../../ui/codeMarks.ts';
import { Message } from '../../../ui/Message.tsx';
import { useText } from '../../../ui/useText.ts';
import type { RowScope } from './RowScope.ts';

interface TakenAsProps {
  typed: string;
  code: string;
  /** A text belongs in the box, so a name in it may have been meant as a word. */
  isText: boolean;
  scope: RowScope;
}

/** Says how what was typed into a box is understood, wherever that could be a surprise. */
export function TakenAs({ typed, code, isText, scope }: TakenAsProps): ReactNode {
  const text = useText();
  const word = typed.trim();
  const isName = isText && scope.variables.has(word);
  if (word === '' || (word === code && !isName)) return null;
  const { suggestion } = code.startsWith('"') ? suggest(word.split('.')[0]!, scope.variables) : {};
  return (
    <p className="sl-field-note" data-severity={suggestion && 'warning'}>
      <Message>
        {withCodeMarked((values) => text(isName ? 'rows.takenAsName' : 'rows.takenAs', values), {
          code: isName ? JSON.stringify(word) : code,
        })}
      </Message>
      {suggestion && ` ${text('suggestion', { suggestion })}`}
    </p>
  );
}
