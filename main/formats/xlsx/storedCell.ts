/** A formula with the cell in which it is written. Other cells may share it, or hold more of its results. */
export interface Formula {
  text: string;
  readonly line: number;
  readonly column: number;
  readonly isArray: boolean;
}

export interface StoredCell {
  readonly column: number;
  readonly type: string;
  readonly style: number;
  /** Undefined where the cell has no element for a value, which says more than an empty one. */
  value: string | undefined;
  formula: Formula | undefined;
}
