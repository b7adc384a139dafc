import { useEffect } from 'react';
import { isPressed } from '../../editor/commands/keys.ts';
import { Session } from '../storage/Session.ts';

/** People press Ctrl+S from habit. The browser would offer to save the page, which holds none of their work. */
export function useSaveKey(session: Session): void {
  useEffect(() => {
    async function save(): Promise<void> {
      await session.save();
      // If it failed, the banner says why.
      if (session.saving.getState().status === 'saved')
        session.editor.setState({ notice: { words: (text) => text('save.automatic') } });
    }
    const onKeyDown = (event: KeyboardEvent): void => {
      if (!isPressed('mod+s', event)) return;
      event.preventDefault();
      void save();
    };
    document.addEventListener('keydown', onKeyDown);
    return () => document.removeEventListener('keydown', onKeyDown);
  }, [session]);
}
