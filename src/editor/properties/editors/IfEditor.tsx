import { useState, type ReactNode } from 'react';
import type { ifNode } from '../../../nodes/builtin/if.ts';
import { SelectField } from '../../../ui/Field.tsx';
import { Message } from '../../../ui/Message.tsx';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { useProblem } from '../../fields/useProblem.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { joinComparison, operators, splitComparison, type Comparison } from './comparison.ts';

export function IfEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof ifNode>): ReactNode {
  const text = useText();
  const problem = useProblem('condition');
  const [wantsSimple, setWantsSimple] = useState(false);
  // A half-typed side cannot be parsed out of the condition again, so the parts are kept while they still spell it.
  const [typed, setTyped] = useState<Comparison>();
  const parts = typed && joinComparison(typed) === data.condition ? typed : splitComparison(data.condition);
  const isSimple = wantsSimple && parts !== undefined;
  const change = (changed: Comparison): void => {
    setTyped(changed);
    updateData({ condition: joinComparison(changed) });
  };
  const changeFreely = (condition: string): void => {
    setWantsSimple(false);
    updateData({ condition });
  };
  return (
    <>
      <div className="sl-segments" role="group" aria-label={text('field.mode')}>
        <button type="button" aria-pressed={!isSimple} onClick={() => setWantsSimple(false)}>
          {text('field.mode.free')}
        </button>
        <button
          type="button"
          aria-pressed={isSimple}
          disabled={!parts}
          title={parts ? undefined : text('field.mode.tooComplex')}
          onClick={() => setWantsSimple(true)}
        >
          {text('field.mode.simple')}
        </button>
      </div>
      {isSimple ? (
        <>
          <CodeField
            name="left"
            label={text('field.left')}
            value={parts.left}
            onChange={(left) => change({ ...parts, left })}
          />
          <SelectField
            label={text('field.operator')}
            options={operators.map(([sign, words]) => [sign, `${text(words)} (${sign})`])}
            value={parts.operator}
            onChange={(operator) => change({ ...parts, operator })}
          />
          <CodeField
            name="right"
            label={text('field.right')}
            value={parts.right}
            onChange={(right) => change({ ...parts, right })}
          />
          <div className="sl-field" data-severity={problem.severity}>
            <p className="sl-field-note">
              <Message>{problem.error}</Message>
            </p>
            {problem.below}
          </div>
        </>
      ) : (
        <CodeField
          name="condition"
          label={text('field.condition')}
          value={data.condition}
          onChange={changeFreely}
        />
      )}
    </>
  );
}
