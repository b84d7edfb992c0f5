/** Okabe and Ito's colours, which colour-blind readers can tell apart, with a grey for their black. */
export const BIDDER_COLOURS = [
  '#0072b2',
  '#e69f00',
  '#009e73',
  '#cc79a7',
  '#56b4e9',
  '#d55e00',
  '#8a8f98',
  '#c9bd1f',
];
