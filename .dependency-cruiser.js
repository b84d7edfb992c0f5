/** What each layer of the main process may import, besides itself and `shared`. */
const BELOW = {
  hosts: [
    'workbench',
    'engine',
    'formats',
    'studies',
    'bidding',
    'mechanisms',
    'market',
    'generators',
    'checker',
  ],
  workbench: [
    'checker',
    'store',
    'engine',
    'formats',
    'studies',
    'bidding',
    'mechanisms',
    'market',
    'generators',
  ],
  store: ['mechanisms'],
  engine: ['checker', 'formats', 'studies', 'bidding', 'mechanisms', 'market', 'solver'],
  formats: [],
  studies: ['checker', 'bidding', 'mechanisms', 'market', 'solver', 'generators'],
  bidding: ['mechanisms', 'market', 'solver'],
  mechanisms: ['market', 'solver'],
  market: ['solver'],
  solver: [],
  generators: [],
  checker: [],
};

/** What a solve takes and gives, whichever search does it. */
const SOLVER_CONTRACT =
  '^main/solver/(solver|packingModel|linearModel|conditions/conditions|warmStart|searchLog|tolerances)[.]ts$';

/** A mechanism may contribute a study, and so may import the types that say what a study is. */
const STUDY_CONTRACT = '^main/studies/study\\.ts$';

/** It uses v8 to turn the parcels of a shared search into bytes, and nothing else of Node's. */
const BOARD = '^main/solver/sharing/board[.]ts$';

const forbid = (name, from, to) => ({ name, severity: 'error', from, to });
const onlyIn = (folder, library) =>
  forbid(
    `${library}-only-in-${folder}`,
    { pathNot: `^${folder}/` },
    { path: `^node_modules/(@types/)?${library}/` },
  );

export default {
  forbidden: [
    forbid('no-cycles', {}, { circular: true }),
    forbid('resolvable', {}, { couldNotResolve: true }),
    forbid('known-layer', { path: '^main/', pathNot: `^main/(${Object.keys(BELOW).join('|')})/` }, {}),
    ...Object.entries(BELOW).map(([layer, below]) =>
      forbid(
        `${layer}-imports-downward`,
        { path: `^main/${layer}/` },
        {
          path: '^(main|renderer)/',
          pathNot: [
            `^main/(${[layer, ...below].join('|')})/`,
            ...(layer === 'mechanisms' ? [STUDY_CONTRACT] : []),
            // The value models are generators of bids too.
            ...(layer === 'generators' ? ['^main/bidding/values/'] : []),
          ],
        },
      ),
    ),
    forbid(
      'solver-contract-imports-no-solver',
      { path: SOLVER_CONTRACT },
      { path: '^main/', pathNot: SOLVER_CONTRACT },
    ),
    forbid('checker-stands-alone', { path: '^main/checker/' }, { dependencyTypesNot: ['core'] }),
    forbid('renderer-uses-only-shared', { path: '^renderer/' }, { path: '^main/' }),
    forbid('shared-stands-alone', { path: '^shared/' }, { path: '^(main|renderer)/' }),
    forbid(
      'no-files-or-processes',
      {
        path: '^(main/(studies|bidding|mechanisms|market|solver|generators)|shared|renderer)/',
        pathNot: BOARD,
      },
      { dependencyTypes: ['core'] },
    ),
    forbid('board-only-serialises', { path: BOARD }, { dependencyTypes: ['core'], pathNot: '^v8$' }),
    forbid('no-window', { pathNot: '^renderer/' }, { path: '^node_modules/(@types/)?(react|@mui)' }),
    onlyIn('main/hosts/electron', 'electron'),
    onlyIn('main/store', 'better-sqlite3'),
    onlyIn('main/solver', 'highs'),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: {
      exportsFields: ['exports'],
      conditionNames: ['import', 'require', 'node', 'default'],
      mainFields: ['main', 'types'],
    },
  },
};
