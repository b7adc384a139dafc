import { useEffect, useLayoutEffect } from 'react';
import { NavigationType, useLocation, useNavigate, useNavigationType, useParams } from 'react-router';
import { pauseField } from '../../editor/running/state.ts';
import { openFlow, soleSelected, type Editor } from '../../editor/store/Editor.ts';
import { goTo } from '../../editor/store/navigation.ts';
import { paths } from '../paths.ts';

/** Browsers limit how often a page may change its URL. */
const PAUSE_MILLISECONDS = 150;

/** Keeps the open flow and the selected node in the URL, so that Back, reloading and links work. */
export function useUrlSync(editor: Editor, id: string): void {
  const { flow } = useParams();
  const { key, search, state: origin } = useLocation();
  const navigate = useNavigate();
  const isFromEditor = useNavigationType() !== NavigationType.Pop && origin === 'editor';

  useLayoutEffect(() => {
    if (!isFromEditor && flow !== undefined)
      goTo(editor, { flow, node: new URLSearchParams(search).get('node') ?? undefined });
  }, [editor, flow, key, search, isFromEditor]);

  useEffect(() => {
    const followFlow = (): void => {
      const state = editor.getState();
      const { name } = openFlow(state);
      // Add a history entry only when the user, not the debugger, leaves a flow that still exists.
      const isMove = !pauseField.get(state) && state.project.flows.some((one) => one.name === flow);
      if (name !== flow)
        void navigate(paths.flow(id, name, soleSelected(state)), { replace: !isMove, state: 'editor' });
    };
    // This bypasses the router, where a delayed update would cancel a navigation that has just begun.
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
