// Words that the rules of several mechanisms share.

export const BEST_BIDS_WIN = 'The combination of bids with the highest total value wins';
export const VCG_PRICE = 'the value that its presence takes from the other bidders';
export const AT_CRITICAL_VALUES = 'and each winner pays the least bid with which it would still have won';
