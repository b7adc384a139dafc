// @vitest-environment happy-dom
import { cleanup, render, screen } from '@testing-library/react';
import { useLoaderData } from 'react-router';
import { afterEach, expect, test, vi } from 'vitest';
import { SteplineApp } from '../../src/app/SteplineApp.tsx';

// In Node, `react-router/dom` loads a second copy of the router, whose contexts are its own.
vi.mock('react-router/dom', () => import('react-router'));

afterEach(cleanup);

const Component = () => <p>{useLoaderData().words}</p>;
const handle = { feature: 'reports' };

test.each([
  ['its own', (loader) => ({ handle, loader, Component, shouldRevalidate: () => false })],
  ['a lazy', (loader) => ({ handle, lazy: async () => ({ loader, Component }) })],
  ["a child's", (loader) => ({ handle, children: [{ index: true, loader, Component }] })],
])('a guard keeps %s loader from running, until it opens', async (_name, routeWith) => {
  const loader = vi.fn(() => ({ words: 'The figures' }));
  const modules = [[{ path: '/reports', ...routeWith(loader) }]];
  const app = (reports) => <SteplineApp modules={modules} plan={{ features: { reports } }} />;
  history.replaceState(null, '', '/reports');
  const { rerender } = render(app(false));
  await screen.findByText(/not part of the current plan/, {}, { timeout: 20_000 });
  expect(loader).not.toHaveBeenCalled();
  rerender(app(true));
  await screen.findByText('The figures', {}, { timeout: 20_000 });
  expect(loader).toHaveBeenCalledOnce();
});
