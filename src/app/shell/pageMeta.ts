import { useMatches } from 'react-router';
import { isMessageId } from '../../ui/messages/en.ts';
import type { Text } from '../../ui/useText.ts';
import type { PageMeta } from '../RouteModule.ts';

export function titleIn({ title = '' }: PageMeta, text: Text): string {
  return isMessageId(title) ? text(title) : title;
}

/** The `PageMeta` of each matched route, outermost first. */
export function usePageMetas(): (PageMeta & { path: string })[] {
  return useMatches().map(({ handle, pathname }) => ({
    ...(handle as PageMeta | undefined),
    path: pathname,
  }));
}
