import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { Outlet } from 'react-router';
import { NoticeBar } from '../../ui/NoticeBar.tsx';
import { useText } from '../../ui/useText.ts';
import { notify, useNotice } from './notices.ts';
import './shell.css';
import { useImport } from './useImport.ts';

export function Shell(): ReactNode {
  const dismiss = useCallback(() => notify(), []);
  return (
    <>
      <Outlet />
      <FileDrop />
      <NoticeBar notice={useNotice()} onDismiss={dismiss} />
    </>
  );
}

/** Imports files that are dropped anywhere on the page. */
function FileDrop(): ReactNode {
  const text = useText();
  const importFile = useImport();
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      // Taken before a field can read the file in as its text.
      event.preventDefault();
      event.stopPropagation();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') [...event.dataTransfer.files].forEach((file) => importFile(file));
    };
    const listening = new AbortController();
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      window.addEventListener(type, onDrag, { capture: true, signal: listening.signal });
    }
    return () => listening.abort();
  }, [importFile]);
  return isOver && <div className="sl-file-drop">{text('app.dropFile')}</div>;
}
