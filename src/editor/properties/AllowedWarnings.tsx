import { useId, type ReactNode } from 'react';
import { catalogue, type Code } from '../../errors/catalogue.ts';
import type { NodeData } from '../../nodes/definition.ts';
import { Message } from '../../ui/Message.tsx';
import { useText, type Text } from '../../ui/useText.ts';
import { useEditor, useEditorState } from '../store/context.ts';
import { allowedBy, setAllowed } from '../store/fixActions.ts';

/** Only a warning's code is stored, so its message has gaps where it would quote the field. */
function wordsFor(code: string, text: Text): string {
  if (!Object.hasOwn(catalogue, code)) return code;
  const gaps = [...catalogue[code as Code].matchAll(/\{(\w+)\}/g)].map(([, name]) => [name!, '…'] as const);
  return text.error({ code: code as Code, params: Object.fromEntries(gaps) });
}

/** The warnings that were answered with "I mean it". */
export function AllowedWarnings({ id, type, data }: { id: string; type: string; data: NodeData }): ReactNode {
  const editor = useEditor();
  const text = useText();
  const labels = useId();
  const types = useEditorState((state) => state.types);
  const readOnly = useEditorState((state) => state.readOnly);
  const codes = [...new Set(allowedBy({ type, data }, { types }))].filter((code) => typeof code === 'string');
  if (codes.length === 0) return null;
  const warnAgain = (code: string): void => {
    setAllowed(editor, id, code, false);
    editor.setState({ focusing: '' });
  };
  return (
    <div className="sl-allowed">
      <h3 id={labels} className="sl-field-head">
        {text('problems.allowed')}
      </h3>
      <ul aria-labelledby={labels}>
        {codes.map((code, index) => (
          <li key={code}>
            <p id={`${labels}-${index}`} className="sl-field-note">
              <Message>{wordsFor(code, text)}</Message>
            </p>
            {!readOnly && (
              <button
                type="button"
                className="sl-fix"
                aria-describedby={`${labels}-${index}`}
                onClick={() => warnAgain(code)}
              >
                {text('problems.warnAgain')}
              </button>
            )}
          </li>
        ))}
      </ul>
    </div>
  );
}
