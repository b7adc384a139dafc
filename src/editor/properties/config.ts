import { AskEditor } from './editors/AskEditor.tsx';
import { AssignEditor } from './editors/AssignEditor.tsx';
import { CallEditor } from './editors/CallEditor.tsx';
import { CountEditor } from './editors/CountEditor.tsx';
import { DoEditor } from './editors/DoEditor.tsx';
import { EndEditor } from './editors/EndEditor.tsx';
import { FailEditor } from './editors/FailEditor.tsx';
import { ForEachEditor } from './editors/ForEachEditor.tsx';
import { HttpEditor } from './editors/HttpEditor.tsx';
import { IfEditor } from './editors/IfEditor.tsx';
import { LogEditor } from './editors/LogEditor.tsx';
import { NoteEditor } from './editors/NoteEditor.tsx';
import { StartEditor } from './editors/StartEditor.tsx';
import { SwitchEditor } from './editors/SwitchEditor.tsx';
import { WaitEditor } from './editors/WaitEditor.tsx';
import { WhileEditor } from './editors/WhileEditor.tsx';
import type { PropertyEditor } from './PropertyEditor.ts';

/** The config map: which component edits which type of node. */
export const propertyEditors: ReadonlyMap<string, PropertyEditor> = new Map(
  Object.entries<PropertyEditor>({
    start: StartEditor,
    end: EndEditor,
    assign: AssignEditor,
    do: DoEditor,
    log: LogEditor,
    ask: AskEditor,
    if: IfEditor,
    switch: SwitchEditor,
    while: WhileEditor,
    count: CountEditor,
    forEach: ForEachEditor,
    call: CallEditor,
    http: HttpEditor,
    wait: WaitEditor,
    fail: FailEditor,
    note: NoteEditor,
  }),
);
