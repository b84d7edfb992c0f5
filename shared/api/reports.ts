import * as z from 'zod';
import { REPORT_FORMATS } from '../project.ts';

import { runIds, takes } from './takes.ts';

export const REPORTS_API = {
  'reports.export': takes({ runIds, format: z.enum(REPORT_FORMATS) }).gives<{
    fileName: string;
    base64: string;
  }>(),
};
