import type { ReactNode } from 'react';
import type { whileNode } from '../../../nodes/builtin/while.ts';
import { ConditionField } from '../conditions/ConditionField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function WhileEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof whileNode>): ReactNode {
  return <ConditionField {...binding(data, updateData)('condition')} />;
}
