const wordsIn = (text: string): string[] => text.trim().split(/\s+/);

/** These say what kind of firm a bidder is, and are no part of its name. */
export const LEGAL_FORMS: ReadonlySet<string> = new Set(
  wordsIn(`ab ag as asa bv co company corp corporation gmbh group holding holdings inc kg limited llc llp ltd nv
    oy plc pty sa sarl sas se spa srl`),
);

/** Goods and bidders have these words by chance, so one of them alone does not tell a bidder. */
export const COMMON_WORDS: ReadonlySet<string> = new Set([
  ...LEGAL_FORMS,
  ...wordsIn(`and de der des die du el et for la le of the und
    north south east west northern southern eastern western northeast northwest southeast southwest
    central centre center middle mid upper lower inner outer high low big small large new old first second
    nord sud ost est ouest norte sur este oeste
    area bay city coast coastal country county district hill hills island islands lake land metro mountain port
    region river rural state town urban valley zone
    global international local national regional eu uk us usa
    band block channel item licence license line lot package route slot spectrum unit
    bidder buyer entrant incumbent operator supplier
    air airlines airways bank broadband bus capital cellular communications electric energy express freight gas
    logistics media mobile net network networks partners power rail services solar systems telecom telecoms
    transport water wind wireless`),
]);
