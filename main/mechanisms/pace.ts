const LEAST_GAP_MS = 50;

/** Calls `report` when asked, unless that would be too often or take over a tenth of the time. */
export function paced<Args extends unknown[]>(report: (...args: Args) => void): (...args: Args) => void {
  let next = 0;
  return (...args) => {
    const started = performance.now();
    if (started < next) return;
    report(...args);
    next = started + LEAST_GAP_MS + 10 * (performance.now() - started);
  };
}
