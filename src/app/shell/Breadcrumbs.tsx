import { ChevronRight } from 'lucide-react';
import { Children, type ReactNode } from 'react';
import { Link } from 'react-router';
import { useText } from '../../ui/useText.ts';
import { paths } from '../paths.ts';
import logo from './logo.svg';

/** The logo and the breadcrumbs, one for each child. It also sets the document's title. */
export function Breadcrumbs({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  const text = useText();
  return (
    <nav className="sl-trail" aria-label={text('app.breadcrumbs')}>
      <title>{`${title} · ${text('app.name')}`}</title>
      <Link to={paths.home} className="sl-brand">
        <img src={logo} alt="" width={22} height={22} />
        <span>{text('app.name')}</span>
      </Link>
      {Children.map(children, (crumb, index) => (
        <>
          {index > 0 && <ChevronRight size={14} aria-hidden />}
          {crumb}
        </>
      ))}
    </nav>
  );
}
