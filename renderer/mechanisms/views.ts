import type { ReactElement } from 'react';
import { EstimateRho } from './consensus/EstimateRho.tsx';
import { CurvePanel } from './monotone/CurvePanel.tsx';
import type { BidStudyProps, FormAidProps } from './props.ts';

/** What a mechanism adds below its parameters, by its id. */
export const FORM_AIDS: Readonly<Partial<Record<string, (props: FormAidProps) => ReactElement>>> = {
  consensus: EstimateRho,
};

/** The panels of the studies that a mechanism puts in its report, by the study's kind. */
export const BID_STUDIES: Readonly<Partial<Record<string, (props: BidStudyProps) => ReactElement>>> = {
  curve: CurvePanel,
};
