import { InputError } from '../../../shared/input/errors.ts';
import type { Handlers, Workbench } from '../workbench.ts';

export function ruleHandlers(workbench: Workbench): Handlers<'rules'> {
  const { host, rules } = workbench;

  /** Where the host has a dialog, only the user's answer to it can make a file run, whatever the page asks. */
  async function chosenFile(typed: string | undefined): Promise<string | null> {
    if (host.chooseFile) return await host.chooseFile('rule', workbench.startingFolder());
    if (typed === undefined) throw new InputError('This host has no file dialog of its own.');
    return typed;
  }

  return {
    'rules.list': () => rules.list(),
    async 'rules.add'({ path }) {
      const file = await chosenFile(path);
      return file === null ? null : { id: await rules.add(file) };
    },
    'rules.remove'({ path }) {
      rules.remove(path);
      return null;
    },
  };
}
