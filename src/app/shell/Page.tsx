import type { ReactNode } from 'react';
import { Trail } from './Trail.tsx';

/** The frame of every page but the editor. */
export function Page({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <div className="sl-page">
      <header className="sl-bar">
        <Trail title={title} />
      </header>
      <main>
        <div className="sl-page-head">
          <h1>{title}</h1>
          {actions}
        </div>
        {children}
      </main>
    </div>
  );
}
