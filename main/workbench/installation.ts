/** The product's own files, which each host knows how to find. */
export interface Installation {
  readonly worker: string;
  readonly errand: string;
  readonly migrations: string;
  readonly examples: string;
}
