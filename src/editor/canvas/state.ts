import type { Viewport } from '@xyflow/react';
import type { Position } from '../../project/Project.ts';
import { attachedField, stateField } from '../store/stateField.ts';
import type { DropTarget } from './dropTargets.ts';

/** The cards that are being dragged, and how far. The project changes only when they are let go. */
export const liftField = stateField<{ ids: ReadonlySet<string>; by: Position } | undefined>(
  'lift',
  undefined,
);

/** Where what is being dragged could be wired in, and where it would be if it were let go now. */
export const dropField = stateField<{ targets: DropTarget[]; chosen?: DropTarget } | undefined>(
  'drop',
  undefined,
);

/** Where each flow was last looked at. */
export const viewportField = attachedField<Viewport>('viewport');
