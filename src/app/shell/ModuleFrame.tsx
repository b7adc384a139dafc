import type { ReactNode } from 'react';
import { Outlet } from 'react-router';
import { FeatureBlock } from '../../ui/FeatureBlock.tsx';
import { useText } from '../../ui/useText.ts';
import { Page } from './Page.tsx';
import { usePageMetas } from './pageMeta.ts';

/** Stands round each module's pages: their frame, and the guards that their routes declare. */
export function ModuleFrame(): ReactNode {
  const text = useText();
  const metas = usePageMetas();
  const refusal = (
    <Page>
      <p>{text('app.notInPlan')}</p>
    </Page>
  );
  return metas.reduce<ReactNode>(
    (inner, { feature }) =>
      feature === undefined ? (
        inner
      ) : (
        <FeatureBlock feature={feature} fallback={refusal}>
          {inner}
        </FeatureBlock>
      ),
    metas.some(({ isWholePage }) => isWholePage) ? (
      <Outlet />
    ) : (
      <Page>
        <Outlet />
      </Page>
    ),
  );
}
