import path from 'node:path';
import type { Installation } from '../workbench/installation.ts';

/** Where the product's own files are, under a checkout, an npm package or an `app.asar`. */
export function installationAt(
  root: string,
): Installation & { readonly renderer: string; readonly preload: string; readonly workbench: string } {
  return {
    worker: path.join(root, 'dist', 'worker.cjs'),
    jobWorker: path.join(root, 'dist', 'jobWorker.cjs'),
    checker: path.join(root, 'dist', 'check-certificate.mjs'),
    preload: path.join(root, 'dist', 'preload.cjs'),
    workbench: path.join(root, 'dist', 'workbench.cjs'),
    renderer: path.join(root, 'dist', 'renderer'),
    migrations: path.join(root, 'migrations'),
    examples: path.join(root, 'examples'),
  };
}
