/** The product's own files, which each host knows how to find. */
export interface Installation {
  readonly worker: string;
  readonly jobWorker: string;
  /** The checker of certificates, as plain JavaScript to hand out. */
  readonly checker: string;
  readonly migrations: string;
  readonly examples: string;
}
