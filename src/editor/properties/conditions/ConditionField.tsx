import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import { CodeField } from '../../fields/CodeField.tsx';
import { ConditionRows } from './ConditionRows.tsx';
import { useRowScope } from './useRowScope.ts';

interface ConditionFieldProps {
  name: string;
  value: string;
  onChange: (value: string) => void;
}

/** The Condition box, and under it the same condition as rows. */
export function ConditionField({ name, value, onChange }: ConditionFieldProps): ReactNode {
  return (
    <>
      <CodeField label={useText()('field.condition')} {...{ name, value, onChange }} />
      <ConditionRows scope={useRowScope()} {...{ value, onChange }} />
    </>
  );
}
