// Imports a rule's file on a worker, from the text that was hashed and not from the disk.
import nodeModule from 'node:module';
import type { LoadFnOutput, LoadHookContext } from 'node:module';
import type { RuleFile } from './ruleFile.ts';

type Modules = RuleFile['modules'];

/** The bundler turns every `import()` that it can see into `require`, which cannot load an ES module. */
// eslint-disable-next-line @typescript-eslint/no-implied-eval
const importModule = new Function('url', 'return import(url)') as (
  url: string,
) => Promise<{ default?: unknown }>;

/** Node 20 has only the hooks that run on a further thread, and that must be given as a module's text. */
function serveFromHooksThread(modules: Modules): void {
  const hooks = `
    let modules;
    export const initialize = (data) => { modules = data; };
    export const load = (url, context, next) =>
      modules.has(url) ? { ...modules.get(url), shortCircuit: true } : next(url, context);`;
  nodeModule.register(`data:text/javascript,${encodeURIComponent(hooks)}`, { data: modules });
}

function serveFromThisThread(modules: Modules): void {
  nodeModule.registerHooks({
    load(url: string, context: LoadHookContext, next): LoadFnOutput {
      const known = modules.get(url);
      return known ? { ...known, shortCircuit: true } : next(url, context);
    },
  });
}

/** Gives the file's default export. */
export async function importRule({ url, modules }: RuleFile): Promise<unknown> {
  if (Object.hasOwn(nodeModule, 'registerHooks')) serveFromThisThread(modules);
  else serveFromHooksThread(modules);
  return (await importModule(url)).default;
}
