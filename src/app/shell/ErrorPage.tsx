import { useEffect, type ReactNode } from 'react';
import { isRouteErrorResponse, Link, useRevalidator, useRouteError } from 'react-router';
import { SteplineError } from '../../errors/SteplineError.ts';
import { Button } from '../../ui/Button.tsx';
import { Message } from '../../ui/Message.tsx';
import { useText } from '../../ui/useText.ts';
import { paths } from '../paths.ts';
import { Page } from './Page.tsx';

export function NotFoundPage(): ReactNode {
  const text = useText();
  return (
    <Page title={text('app.notFound')}>
      <p>{text('app.notFound.help')}</p>
      <p>
        <Link className="sl-button" data-look="outlined" to={paths.projects}>
          {text('app.toProjects')}
        </Link>
      </p>
    </Page>
  );
}

export function ErrorPage(): ReactNode {
  const text = useText();
  const error = useRouteError();
  const { revalidate } = useRevalidator();
  // Share links differ only in their fragment, and the router does not rerun loaders when that changes.
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener('hashchange', () => void revalidate(), listening);
    return () => listening.abort();
  }, [revalidate]);
  if (isRouteErrorResponse(error)) return <NotFoundPage />;
  // Reloading cannot fix a damaged link, so it is not offered.
  const isDamagedLink = error instanceof SteplineError && error.code === 'link-damaged';
  return (
    <Page title={text('app.failed')}>
      <p role="alert">
        <Message>{text.thrown(error)}</Message>
      </p>
      {!isDamagedLink && (
        <>
          <p className="sl-muted">{text('app.failed.help')}</p>
          <p>
            <Button look="outlined" onClick={() => location.reload()}>
              {text('app.reload')}
            </Button>
          </p>
        </>
      )}
    </Page>
  );
}
