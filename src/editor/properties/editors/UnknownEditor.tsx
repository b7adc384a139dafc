import type { ReactNode } from 'react';
import { useText } from '../../../ui/useText.ts';
import type { PropertyEditorProps } from '../PropertyEditor.ts';

export function UnknownEditor({ codeData }: PropertyEditorProps): ReactNode {
  const text = useText();
  return (
    <>
      <p className="sl-muted">{text('properties.unknown')}</p>
      <pre className="sl-stored-data" dir="ltr" role="group" aria-label={text('properties.data')}>
        {JSON.stringify(codeData.data, null, 2)}
      </pre>
    </>
  );
}
