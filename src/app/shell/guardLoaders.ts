import type { RouteObject } from 'react-router';
import type { PageMeta } from '../RouteModule.ts';

/** The loader data of a route whose loader was skipped because a guard denied access. */
export const NOT_LOADED = Symbol('not loaded');

/**
 * Wraps routes so that their loaders and actions do not run while a guard on them, or on an ancestor, denies
 * access.
 */
export function guardLoaders(
  routes: RouteObject[],
  isOpen: (meta: PageMeta) => boolean,
  above: PageMeta[] = [],
): RouteObject[] {
  return routes.map((route) => {
    const metas = [...above, (route.handle ?? {}) as PageMeta];
    let wasSkipped = false;

    function guard<Parts extends Pick<RouteObject, 'loader' | 'action' | 'shouldRevalidate' | 'handle'>>(
      parts: Parts,
    ): Parts {
      const { loader, action, shouldRevalidate } = parts;
      if (parts !== route && parts.handle) metas.push(parts.handle as PageMeta);
      const guarded: Partial<RouteObject> = {};
      if (typeof loader === 'function')
        guarded.loader = (...args) => {
          wasSkipped = !metas.every(isOpen);
          return wasSkipped ? NOT_LOADED : loader(...args);
        };
      if (typeof action === 'function')
        guarded.action = (...args) => (metas.every(isOpen) ? action(...args) : null);
      if (shouldRevalidate) guarded.shouldRevalidate = (args) => wasSkipped || shouldRevalidate(args);
      return { ...parts, ...guarded };
    }

    const guarded = guard(route);
    const { lazy } = route;
    if (typeof lazy === 'function') guarded.lazy = async () => guard(await lazy());
    if (guarded.children) guarded.children = guardLoaders(guarded.children, isOpen, metas);
    return guarded;
  });
}
