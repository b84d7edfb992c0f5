// Writes the checker of certificates as plain JavaScript. It is for people to read, so its comments and layout stay.
import { readFileSync, writeFileSync } from 'node:fs';
import { stripTypeScriptTypes } from 'node:module';
import { format } from 'prettier';

/** Node warns that its stripping of types is experimental, which is nothing for a user to act on. */
function withoutTypes(source: string): string {
  const emitWarning = process.emitWarning.bind(process);
  process.emitWarning = (): void => {};
  try {
    return stripTypeScriptTypes(source);
  } finally {
    process.emitWarning = emitWarning;
  }
}

export async function writeChecker(file: string): Promise<void> {
  // A comment on a type would otherwise be left over the code that follows it.
  const source = readFileSync('main/checker/checker.ts', 'utf8').replace(
    /^\/\*\*.*\*\/\n(?=(export )?(interface|type) )/gm,
    '',
  );
  const program = `${withoutTypes(source)}\nprocess.exitCode = main(process.argv.slice(2));\n`;
  writeFileSync(
    file,
    await format(program, { parser: 'babel', singleQuote: true, printWidth: 120, objectWrap: 'collapse' }),
  );
}
