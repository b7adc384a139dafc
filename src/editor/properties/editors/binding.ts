import type { PropertyEditorProps } from '../PropertyEditor.ts';

interface Binding {
  name: string;
  value: string;
  isOptional: boolean;
  onChange: (value: string) => void;
}

type TextKey<Data> = string & { [Key in keyof Data]: Data[Key] extends string ? Key : never }[keyof Data];

/** Gives the props that tie a field to one key of a node's data. An optional key is left out while it is empty. */
export function binding<Data>(
  data: Data,
  updateData: PropertyEditorProps['updateData'],
): (key: TextKey<Data>, need?: 'optional') => Binding {
  return (key, need) => ({
    name: key,
    value: String(data[key]),
    isOptional: need === 'optional',
    onChange: (value) => updateData({ [key]: need === 'optional' && value === '' ? undefined : value }),
  });
}
