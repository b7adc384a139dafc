import { hasPlace, type Attachment } from './attachments.ts';
import type { Editor, EditorState } from './Editor.ts';

// A feature keeps its state in the editor's store, under a name that the core does not know.

export interface StateField<Value> {
  /** A selector for `useEditorState`. */
  get: (state: EditorState) => Value;
  current: (editor: Editor) => Value;
  set: (editor: Editor, value: Value) => void;
}

/** One value for each editor. */
export function stateField<Value>(name: string, initial: Value): StateField<Value> {
  const get = ({ fields }: EditorState): Value => (name in fields ? (fields[name] as Value) : initial);
  return {
    get,
    current: (editor) => get(editor.getState()),
    set: (editor, value) => editor.setState(({ fields }) => ({ fields: { ...fields, [name]: value } })),
  };
}

type Owner = Pick<Attachment, 'flow' | 'node'>;

export interface AttachedField<Value> {
  get: (state: EditorState, owner: Owner) => Value | undefined;
  all: (state: EditorState) => Attachment<Value>[];
  /** Undefined removes the value. */
  set: (editor: Editor, owner: Owner, value: Value | undefined) => void;
}

/** One value for each flow or node. It follows its owner through renames, deletions and their undoing. */
export function attachedField<Value>(field: string): AttachedField<Value> {
  const find = ({ attachments }: EditorState, { flow, node }: Owner): Attachment | undefined =>
    attachments.find((one) => one.field === field && one.flow === flow && one.node === node);
  return {
    get: (state, owner) => find(state, owner)?.value as Value | undefined,
    all: ({ attachments }) => attachments.filter((one): one is Attachment<Value> => one.field === field),
    set(editor, owner, value) {
      const state = editor.getState();
      if (!hasPlace(state.project, owner)) return;
      const replaced = find(state, owner);
      const others = state.attachments.filter((one) => one !== replaced);
      editor.setState({
        attachments: value === undefined ? others : [...others, { field, ...owner, value }],
      });
    },
  };
}
