// Writes the library's types as one file. It takes some seconds, so only a package's build waits for it.
import { writeFileSync } from 'node:fs';
import { generateDtsBundle } from 'dts-bundle-generator';

const [declarations] = generateDtsBundle(
  [{ filePath: 'main/hosts/library/library.ts', output: { noBanner: true } }],
  { preferredConfigPath: 'scripts/declareLibrary.tsconfig.json' },
);
writeFileSync('dist/library.d.cts', declarations);
