import type { Viewport } from '@xyflow/react';
import type { Edge } from '../../project/Project.ts';
import { attachedField, stateField } from '../store/stateField.ts';

/** The edge into which the node that is being dragged would be inserted. */
export const dropEdgeField = stateField<Edge | undefined>('dropEdge', undefined);

/** Where each flow was last looked at. */
export const viewportField = attachedField<Viewport>('viewport');
