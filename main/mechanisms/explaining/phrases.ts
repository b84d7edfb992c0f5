// Words that the rules of several mechanisms share.

export const BEST_BIDS_WIN = 'The combination of bids with the highest total value wins';
export const VCG_PRICE = 'the value that its presence takes from the other bidders';
export const AT_CRITICAL_VALUES = 'and each winner pays the least bid with which it would still have won';

const CHEAPEST = 'The combination of bids that covers the demand at the least cost wins';
const VCG_PAYMENT = 'its bid plus what the buyer would lose without it';

export const TENDER_RULES = {
  asBid: `${CHEAPEST}, and each supplier is paid what it bid.`,
  vcg: `${CHEAPEST}, and each supplier is paid ${VCG_PAYMENT}.`,
  core: `${CHEAPEST}. The suppliers are paid the most in all that no other group of suppliers would undercut, and none more than ${VCG_PAYMENT}.`,
};

/** Why an outcome is in the core. */
export const unblocked = (isTender: boolean): string =>
  isTender
    ? 'No group of suppliers has offered the buyer a cheaper award.'
    : 'No group of bidders has offered the seller more.';
