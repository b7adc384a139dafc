import { create } from 'zustand';
import type { Notice } from '../ui/NoticeBar.tsx';

/** The notice that the shell shows over every page. */
export const useNotice = create<Notice | undefined>(() => undefined);

export function notify(notice?: Notice): void {
  useNotice.setState(notice, true);
}

export function notifyOfFailure(thrown: unknown): void {
  notify({ words: (text) => text.thrown(thrown), isError: true });
}
