import type { RouteObject } from 'react-router';
import type { Role } from '../protocol/serverApi.ts';

/** A route's `handle`. The menu, the breadcrumbs, the page's title and the guards come from it. */
export interface PageMeta {
  /** Literal text, or a message id. */
  title?: string;
  /** Lists it in the menu. Its `path` must then be absolute. */
  inMenu?: boolean;
  /** Shows it only where the plan has this feature. */
  feature?: string;
  /** Shows it only where `stepline serve` serves the app. */
  needsServer?: boolean;
  /** Needs the server too, and a sign-in with a token that has this role or a higher one. */
  role?: Role;
  /** It draws its own header. */
  isWholePage?: boolean;
}

/** `lazy` must be a function: with React Router's object form, a chunk that fails to load leaves a blank page. */
export type RouteModule = (RouteObject & { handle?: PageMeta })[];
