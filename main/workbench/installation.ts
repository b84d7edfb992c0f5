/** The product's own files, which each host knows how to find. */
export interface Installation {
  readonly worker: string;
  readonly jobWorker: string;
  readonly migrations: string;
  readonly examples: string;
}
