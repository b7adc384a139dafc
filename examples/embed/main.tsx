import { StrictMode, useState, type ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { parseProject } from 'stepline';
import { FlowEditor, SteplineApp } from 'stepline/react';
import 'stepline/style.css';
import { checkStock } from './nodes.js';
import order from './order.json?raw';

function TwoEditors(): ReactNode {
  const [project, setProject] = useState(() => parseProject(order));
  return (
    <main>
      <h1>A shop's rules</h1>
      <section aria-label="Draft" style={{ height: 640 }}>
        <FlowEditor value={project} onChange={setProject} nodes={[checkStock]} />
      </section>
      <h2>What a colleague sees</h2>
      <section aria-label="Preview" style={{ height: 640 }}>
        <FlowEditor value={project} nodes={[checkStock]} readOnly locale="de" theme="dark" />
      </section>
    </main>
  );
}

const ownPages = [
  { path: '/help', handle: { title: 'Help', inMenu: true }, element: <p>Ask at the counter.</p> },
  {
    path: '/reports',
    handle: { title: 'Reports', inMenu: true, feature: 'reports' },
    element: <p>None yet.</p>,
  },
];

function WholeApp(): ReactNode {
  return (
    <div style={{ height: '100vh' }}>
      <SteplineApp basePath="/flows" modules={[ownPages]} nodes={[checkStock]} plan="standard" />
    </div>
  );
}

createRoot(document.getElementById('host')!).render(
  <StrictMode>{location.pathname.startsWith('/flows') ? <WholeApp /> : <TwoEditors />}</StrictMode>,
);
