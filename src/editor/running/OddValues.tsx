import { CornerDownRight, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { OddValue } from '../../engine/debug/DebugQuery.ts';
import { Message } from '../../ui/Message.tsx';
import { useText, type Text } from '../../ui/useText.ts';
import { PlaceLink } from '../problems/ProblemLink.tsx';

function headingOf({ word, lines, isInResult }: OddValue, text: Text): string {
  const [first] = lines;
  const inLines =
    first !== undefined && text('output.oddLines', { word, line: first + 1, more: lines.length - 1 });
  return [isInResult && text('output.oddResult', { word }), inLines].filter(Boolean).join(' ');
}

/** Says where each odd value in the output or the result arose, and then what led to that. */
export function OddValues({ found }: { found: OddValue[] }): ReactNode {
  const text = useText();
  return (
    <ul className="sl-odd-values" aria-label={text('output.odd')}>
      {found
        .toSorted((a, b) => Number(b.isInResult) - Number(a.isInResult))
        .map((odd, index) => (
          <li key={index}>
            {odd.remarks.map((remark, depth) => (
              <PlaceLink key={depth} place={remark} severity="warning">
                {depth === 0 ? (
                  <TriangleAlert size={15} role="img" aria-label={text('problems.warning')} />
                ) : (
                  <CornerDownRight size={15} aria-hidden />
                )}
                <span>
                  {depth === 0 && <b>{headingOf(odd, text)} </b>}
                  <Message>{text.remark(remark)}</Message>
                </span>
              </PlaceLink>
            ))}
          </li>
        ))}
    </ul>
  );
}
