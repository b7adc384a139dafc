import type { Remark } from '../../engine/debug/DebugQuery.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import { useMarks } from '../Feature.tsx';
import { openFlow, soleSelected } from '../store/Editor.ts';

/** How the last run failed in one field of the selected node, or else the odd value that arose there. */
export function useRunFault(name: string): ErrorReport | Remark | undefined {
  return useMarks(({ error, oddValues = [] }, state) =>
    [error, ...oddValues.flatMap(({ remarks }) => remarks)].find(
      (fault) =>
        fault?.field === name && fault.node === soleSelected(state) && fault.flow === openFlow(state).name,
    ),
  );
}
