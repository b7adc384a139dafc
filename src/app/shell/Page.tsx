import { createContext, useContext, type ReactNode } from 'react';
import { Link, NavLink } from 'react-router';
import { useText } from '../../ui/useText.ts';
import type { PageMeta } from '../RouteModule.ts';
import { useGuard } from './guards.ts';
import { titleIn, usePageMetas } from './pageMeta.ts';
import { Breadcrumbs } from './Breadcrumbs.tsx';

export const MenuContext = createContext<(PageMeta & { path: string })[]>([]);

/** The frame of every page but the editor. Its `title` is that of its route by default. */
export function Page({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  const text = useText();
  const crumbs = usePageMetas().filter((meta) => meta.title !== undefined);
  const shown = title ?? titleIn(crumbs.at(-1) ?? {}, text);
  const guard = useGuard();
  // A page that needs only a sign-in is still listed, and shows the sign-in form.
  const menu = useContext(MenuContext)
    .filter((meta) => typeof guard(meta) === 'string')
    .map((meta) => (
      <NavLink key={meta.path} to={meta.path}>
        {titleIn(meta, text)}
      </NavLink>
    ));
  return (
    <div className="sl-page">
      <header className="sl-bar">
        <Breadcrumbs title={shown}>
          {crumbs.slice(0, -1).map((meta) => (
            <Link key={meta.path} to={meta.path}>
              {titleIn(meta, text)}
            </Link>
          ))}
          <span aria-current="page">{shown}</span>
        </Breadcrumbs>
        <nav className="sl-links" aria-label={text('app.menu')}>
          {menu}
        </nav>
      </header>
      <main>
        <h1>{shown}</h1>
        {children}
      </main>
    </div>
  );
}
