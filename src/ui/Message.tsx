import type { ReactNode } from 'react';
import { CODE_MARK } from './codeMarks.ts';

/** Shows words from `text.error`, `text.remark` or `text.thrown`, with their code set apart. */
export function Message({ children }: { children: string | undefined }): ReactNode {
  return children?.split(CODE_MARK).map((part, index) =>
    index % 2 === 0 ? (
      part
    ) : (
      <code key={index} className="sl-quoted" dir="ltr">
        {part}
      </code>
    ),
  );
}
