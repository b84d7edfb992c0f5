import { serveWorkbench } from './serveWorkbench.ts';

serveWorkbench(process);
