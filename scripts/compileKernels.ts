// Compiles the solvers' kernels to WebAssembly, as modules that they import, since they may read no file.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

const KERNELS = ['main/solver/lp', 'main/solver/bidders'];
const OPTIONS = ['-O3', '--runtime', 'minimal', '--enable', 'simd', '--noAssert', '--use', 'abort='];

// Keeps the functions' names, for a profiler.
if (process.env.PROFILE) OPTIONS.push('--debug');

for (const folder of KERNELS) {
  const [source, target] = [path.join(folder, 'assembly'), path.join(folder, 'binary.js')];
  const hash = createHash('sha256').update(OPTIONS.join(' '));
  for (const file of readdirSync(source).sort()) hash.update(readFileSync(path.join(source, file)));
  const heading = `// Compiled from ./assembly (${hash.digest('hex')}).\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) continue;

  const { default: asc } = await import('assemblyscript/asc');
  const { error } = await asc.main([path.join(source, 'index.ts'), '--outFile', 'kernel.wasm', ...OPTIONS], {
    stderr: process.stderr,
    writeFile: (_, contents) =>
      writeFileSync(target, `${heading}export default '${Buffer.from(contents).toString('base64')}';\n`),
  });
  if (error) throw error;
}
