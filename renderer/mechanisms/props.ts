import type { BidList, BidStudy } from '../../shared/outcome/layout/mechanismPart.ts';
import type { RunResult } from '../../shared/outcome/outcome.ts';
import type { ReportPart } from '../report/bidderColours.tsx';

export interface FormAidProps {
  readonly auctionId: string;
  readonly seed: number;
  /** Types these texts into the form's fields, by the parameters' keys. */
  readonly onFill: (texts: Readonly<Record<string, string>>) => void;
}

export interface BidStudyProps extends ReportPart {
  readonly runId: number;
  readonly outcome: RunResult;
  readonly study: BidStudy;
  readonly offeredFirst?: BidList;
}
