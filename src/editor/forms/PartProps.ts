import type { ComponentType } from 'react';
import type { Draft } from './Draft.ts';
import type { Part } from './Part.ts';

export interface PartProps {
  part: Part;
  label: string;
  draft: Draft;
  onChange: (draft: Draft) => void;
  /** `top` has room for a note under each field. An `item` has its label only for screen readers. */
  place: 'top' | 'key' | 'item';
  /** It is in an empty row or group, which is left out, so nothing is missing from it. */
  isLeftOut?: boolean;
  /** It is a list's only row, so a list that is typed into it is offered as that list, and not as an item. */
  isOnlyItem?: boolean;
  /** What is wrong with its being there at all. */
  error?: string;
}

/** A list or an object is handed the field for its parts, because that field shows lists and objects in turn. */
export type GroupProps = PartProps & { PartField: ComponentType<PartProps> };
