import type { Desk, Handlers } from './desk.ts';
import { exportReport } from './reports.ts';

export function reportHandlers(desk: Desk): Handlers<'reports'> {
  return {
    'reports.export': (input) => exportReport(desk.project, input),
  };
}
