declare module 'jstat' {
  const jStat: {
    studentt: { inv(probability: number, degreesOfFreedom: number): number };
    mean(values: readonly number[]): number;
    median(values: readonly number[]): number;
    lstsq(rows: readonly (readonly number[])[], results: readonly number[]): number[];
    stdev(values: readonly number[], ofSample: boolean): number;
    corrcoeff(a: readonly number[], b: readonly number[]): number;
  };
  export default jStat;
}
