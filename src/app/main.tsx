import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import { createRoot } from 'react-dom/client';
import { servedCapabilities } from './connection/servedCapabilities.ts';
import { SteplineApp } from './SteplineApp.tsx';
import './page.css';

createRoot(document.getElementById('app')!).render(
  <SteplineApp basePath={import.meta.env.BASE_URL} {...servedCapabilities()} />,
);
