// Section 4 of Gonen and Lehmann, "Optimal Solutions for Multi-Unit Combinatorial Auctions" (2000).

/** A bid ranks by its price over (Σ qˡ)ᵐ, where q is the units of a good, or their share of its supply. */
interface Criterion {
  readonly id: string;
  readonly label: string;
  readonly shares?: boolean;
  readonly l?: number;
  readonly m?: number;
}

export const CRITERIA: readonly Criterion[] = [
  { id: 'price', label: '1: price', l: 1, m: 0 },
  { id: 'per-unit', label: '2: price / units', l: 1, m: 1 },
  { id: 'per-share', label: '3: price / shares', shares: true, l: 1, m: 1 },
  { id: 'euclidean', label: '4: price / √Σ units²', l: 2, m: 0.5 },
  { id: 'euclidean-shares', label: '5: price / √Σ shares²', shares: true, l: 2, m: 0.5 },
  { id: 'sqrt', label: '6: price / √units', l: 1, m: 0.5 },
  { id: 'sqrt-shares', label: '7: price / √shares', shares: true, l: 1, m: 0.5 },
  { id: 'general', label: 'price / (Σ unitsˡ)ᵐ' },
  { id: 'general-shares', label: 'price / (Σ sharesˡ)ᵐ', shares: true },
];
