import '@earshot/ui/theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/app.tsx';

for (const { start } of Object.values(import.meta.glob<{ start: () => void }>('./*/start.ts', { eager: true })))
  start();

const root = document.getElementById('root');
if (root)
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
