// Compiles the simplex to WebAssembly, as a module that the solver imports, since it may read no file.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const SOURCE = 'main/solver/lp/assembly';
const TARGET = 'main/solver/lp/binary.js';
const OPTIONS = ['-O3', '--runtime', 'minimal', '--enable', 'simd', '--noAssert', '--use', 'abort='];

// Keeps the functions' names, for a profiler.
if (process.env.PROFILE) OPTIONS.push('--debug');

const hash = createHash('sha256').update(OPTIONS.join(' '));
for (const file of readdirSync(SOURCE).sort()) hash.update(readFileSync(path.join(SOURCE, file)));
const heading = `// Compiled from ./assembly (${hash.digest('hex')}).\n`;

if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(heading)) {
  const { default: asc } = await import('assemblyscript/asc');
  const { error } = await asc.main([path.join(SOURCE, 'index.ts'), '--outFile', 'lp.wasm', ...OPTIONS], {
    stderr: process.stderr,
    writeFile: (_, contents) =>
      writeFileSync(TARGET, `${heading}export default '${Buffer.from(contents).toString('base64')}';\n`),
  });
  if (error) throw error;
}
