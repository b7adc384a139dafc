import type { InspectOptions } from '../../engine/debug/DebugQuery.ts';
import type { ErrorReport } from '../../errors/SteplineError.ts';
import { stateField } from '../store/stateField.ts';

/** The watches, and how many children of each value are listed. */
export const inspectorField = stateField<Omit<InspectOptions, 'level'>>('inspector', {
  watches: [],
  expanded: {},
});

export const showsHeatField = stateField('showsHeat', false);

/** Why a breakpoint's condition failed at the moment that is shown. */
export const conditionErrorField = stateField<ErrorReport | undefined>('conditionError', undefined);

/** The last move that was asked for in a run. The next one waits for it. */
export const lastMoveField = stateField<{ run: symbol; done: Promise<void> } | undefined>(
  'lastMove',
  undefined,
);

/** The step that the slider was last dragged to. */
export const sliderTargetField = stateField<number | undefined>('sliderTarget', undefined);

/** Set while Play steps on by itself. Each press of Play has its own, so that an earlier one's loop ends. */
export const playerField = stateField<symbol | undefined>('player', undefined);
