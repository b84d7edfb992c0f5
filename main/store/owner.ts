/** What a run or a study belongs to, and is deleted with. */
export interface Owner {
  readonly auctionId: string;
  readonly scenarioId: string | null;
}
