import * as z from 'zod';
import { REPORT_FORMATS } from '../project/project.ts';
import { experimentId, runIds, takes } from './takes.ts';

export const REPORTS_API = {
  'reports.export': takes({
    runIds,
    format: z.enum(REPORT_FORMATS),
    /** Of the whole report as a workbook or CSV. It is in sections if this is left out. */
    layout: z.enum(['sections', 'tidy']).optional(),
    /** A public version and a notice are of one run. */
    version: z.enum(['whole', 'public', 'notice']).optional(),
    /** Whose notice. Without it, the reply is a zip archive with a notice for each winner. */
    winner: z.string().optional(),
    experimentIds: z.array(experimentId).readonly().optional(),
  }).gives<{
    fileName: string;
    base64: string;
  }>(),
};
