import { Check, CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useStore } from 'zustand';
import { Button } from '../../ui/Button.tsx';
import { useText } from '../../ui/useText.ts';
import { notify } from '../notices.ts';
import { addProject } from '../storage/projects.ts';
import type { Session } from '../storage/Session.ts';

export function SaveIndicator({ session: { saving } }: { session: Session }): ReactNode {
  const text = useText();
  const status = useStore(saving, (state) => state.status);
  const isFine = status === 'saved' || status === 'saving';
  return (
    <span className="sl-save-mark" data-fine={isFine}>
      {isFine ? <Check size={13} aria-hidden /> : <CircleAlert size={13} aria-hidden />}
      <span className="sl-clipped">
        {status === 'saved' ? text('save.saved') : text(isFine ? 'save.saving' : 'save.unsaved')}
      </span>
    </span>
  );
}

/** Says why the project is not saved, and offers ways to resolve that. */
export function SaveBanner({ session }: { session: Session }): ReactNode {
  const text = useText();
  const state = useStore(session.saving);
  if (state.status === 'saved' || state.status === 'saving') return null;

  const keepCopy = async (): Promise<void> => {
    const { project } = session;
    const name = text('projects.copyName', { name: project.name || text('projects.untitled') });
    await addProject({ ...project, name });
    await session.takeTheirs();
    notify({ words: (words) => words('save.copyKept', { name }) });
  };
  const button = (label: string, act: () => Promise<void>): ReactNode => (
    <Button look="outlined" onClick={() => void act()}>
      {label}
    </Button>
  );
  return (
    <div className="sl-banner" role="alert">
      <p>{text(`save.${state.status}`, { reason: 'reason' in state ? text.thrown(state.reason) : '' })}</p>
      {state.status === 'failed' && button(text('save.retry'), () => session.save())}
      {state.status === 'deleted' && button(text('save.again'), () => session.restore())}
      {state.status === 'conflict' && button(text('save.keepCopy'), keepCopy)}
      {state.status === 'conflict' && button(text('save.takeTheirs'), () => session.takeTheirs())}
    </div>
  );
}
