import '@earshot/ui/theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/app.tsx';

// What must run whichever view is open is in its folder's start.ts.
const parts = import.meta.glob<{ start: () => void }>('./*/start.ts', { eager: true });
for (const { start } of Object.values(parts)) start();

const root = document.getElementById('root');
if (root)
  createRoot(root).render(
    <StrictMode>
      <App />
    </StrictMode>,
  );
