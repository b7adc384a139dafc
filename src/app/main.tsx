import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import { createRoot } from 'react-dom/client';
import { createBrowserRouter } from 'react-router';
import { RouterProvider } from 'react-router/dom';
import { Root } from '../ui/Root.tsx';
import { routes } from './routes.tsx';
import { guardUnsavedWork } from './storage/projects.ts';
import './page.css';

guardUnsavedWork();
createRoot(document.getElementById('app')!).render(
  <Root>
    <RouterProvider router={createBrowserRouter(routes)} />
  </Root>,
);
