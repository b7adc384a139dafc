import { createContext } from 'react';
import type { InputType } from '../../nodes/inputs.ts';

export const FormContext = createContext<{
  /** How often the form has been refused. Until it is, a field that does not fit may just be unfinished. */
  refusals: number;
  /** Absent where the flow cannot be edited. */
  onChangeType?: (input: string, type: InputType) => void;
}>({ refusals: 0 });
