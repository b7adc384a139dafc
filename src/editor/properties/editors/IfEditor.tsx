import type { ReactNode } from 'react';
import type { ifNode } from '../../../nodes/builtin/if.ts';
import { ConditionField } from '../conditions/ConditionField.tsx';
import type { EditorPropsOf } from '../PropertyEditor.ts';
import { binding } from './binding.ts';

export function IfEditor({ codeData: { data }, updateData }: EditorPropsOf<typeof ifNode>): ReactNode {
  return <ConditionField {...binding(data, updateData)('condition')} />;
}
