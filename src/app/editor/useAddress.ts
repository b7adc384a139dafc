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
    const followFlow = (): void => {
      const state = editor.getState();
      const { name } = openFlow(state);
      // Only the user's own move from a flow that still exists is worth a step of Back.
      const isMove = !state.debug && state.project.flows.some((one) => one.name === flow);
      if (name !== flow)
        void navigate(paths.flow(id, name, soleSelected(state)), { replace: !isMove, state: 'editor' });
    };
    // Not through the router, where a late change would cancel a navigation that has just begun.
    const { pathname } = location;
    const followNode = (): void => {
      const node = soleSelected(editor.getState());
      const query = node === undefined ? '' : `?${new URLSearchParams({ node })}`;
      if (location.pathname === pathname) history.replaceState(history.state, '', pathname + query);
    };

    followFlow();
    let timer = setTimeout(followNode, PAUSE_MILLISECONDS);
    const unsubscribe = editor.subscribe((state, before) => {
      if (openFlow(state).name !== openFlow(before).name) followFlow();
      else if (soleSelected(state) !== soleSelected(before)) {
        clearTimeout(timer);
        timer = setTimeout(followNode, PAUSE_MILLISECONDS);
      }
    });
    return () => {
      clearTimeout(timer);
      unsubscribe();
    };
  }, [editor, id, flow, navigate]);
}
