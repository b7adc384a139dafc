import { useEffect, useLayoutEffect } from 'react';
import { NavigationType, useLocation, useNavigate, useNavigationType, useParams } from 'react-router';
import { openFlow, soleSelected, type Editor } from '../../editor/store/Editor.ts';
import { goTo } from '../../editor/store/selection.ts';
import { paths } from '../paths.ts';

/** Browsers limit how often a page may change its address. */
const PAUSE_MILLISECONDS = 150;

/** Keeps the open flow and the selected node in the address, so that Back, reloading and links work. */
export function useAddress(editor: Editor, id: string): void {
  const { flow } = useParams();
  const { key, search, state: origin } = useLocation();
  const navigate = useNavigate();
  const isOwnDoing = useNavigationType() !== NavigationType.Pop && origin === 'editor';

  useLayoutEffect(() => {
    if (!isOwnDoing && flow !== undefined)
      goTo(editor, { flow, node: new URLSearchParams(search).get('node') ?? undefined });
  }, [editor, flow, key, search, isOwnDoing]);

  useEffect(() => {
    const addressNow = (): string =>
      paths.flow(id, openFlow(editor.getState()).name, soleSelected(editor.getState()));
    const shown =
      flow === undefined ? '' : paths.flow(id, flow, new URLSearchParams(search).get('node') ?? undefined);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const follow = (): void => {
      const state = editor.getState();
      // Only a move to another flow that still exists is worth a step of Back.
      const isMove = flow !== openFlow(state).name && state.project.flows.some(({ name }) => name === flow);
      if (addressNow() !== shown) void navigate(addressNow(), { replace: !isMove, state: 'editor' });
    };
    follow();
    const unsubscribe = editor.subscribe((state, before) => {
      if (openFlow(state).name !== openFlow(before).name) follow();
      else if (soleSelected(state) !== soleSelected(before)) {
        clearTimeout(timer);
        timer = setTimeout(follow, PAUSE_MILLISECONDS);
      }
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [editor, id, flow, search, navigate]);
}
