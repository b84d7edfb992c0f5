import '@fontsource-variable/inter/index.css';
import 'react-data-grid/lib/styles.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { queryClient } from './api/queries.ts';
import { App } from './app/App.tsx';
import { ignoreClicksThroughDialogs } from './app/strayClicks.ts';

ignoreClicksThroughDialogs();

createRoot(document.getElementById('root') as HTMLElement).render(
  <QueryClientProvider client={queryClient}>
    <App />
  </QueryClientProvider>,
);
