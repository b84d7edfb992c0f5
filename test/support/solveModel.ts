import loadHighs from 'highs';

const highs = await loadHighs({ print() {}, printErr() {} });

/** Solves the text of an LP or MPS file as another solver would. `winners` are places among the bids. */
export function solveModel(format, data) {
  const model = highs.createModel();
  try {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
    model.readModel({ format, data });
    model.run();
    const levels = [...model.getSolution().colValue];
    return {
      objective: (format === 'mps' ? -1 : 1) * model.getObjectiveValue() + 0,
      winners: [...levels.keys()].filter((column) => levels[column] > 0.5),
    };
  } finally {
    model.dispose();
  }
}
