// The user's rule that this thread runs, if it is such a worker. It is lent for no other work,
// so whatever the rule does to its thread harms only its own work.
import { writeSync } from 'node:fs';
import type { MessagePort } from 'node:worker_threads';
import { messageOf, RuleError } from '../../../shared/input/errors.ts';
import { ruleLabel } from '../../../shared/outcome/ruleRecord.ts';
import type { RuleDeclaration, UserRule } from '../../../shared/parameters/userRule.ts';
import { customMechanism } from '../../mechanisms/custom/customMechanism.ts';
import type { CustomRule } from '../../mechanisms/custom/types.ts';
import type { Mechanism } from '../../mechanisms/mechanism.ts';
import type { Deadline } from '../../solver/solver.ts';
import { remotePay } from './bridge.ts';
import { declarationOf } from './declaration.ts';
import { importRule } from './importRule.ts';
import { RuleClock } from './ruleClock.ts';
import { ruleFault, thrownText } from './ruleFault.ts';
import type { RuleFile } from './ruleFile.ts';
import { timed, timedWhole } from './timedRule.ts';

export type RuleSetup = { readonly clock: Float64Array } & (
  { readonly origin: RuleFile } | { readonly origin: { readonly id: string }; readonly server: MessagePort }
);

const STANDARD_ERROR = 2;

/** A worker's own streams write by way of the main thread, and lose their output when the worker is ended. */
function printNow(chunk: string | Uint8Array, ...rest: unknown[]): boolean {
  let unwritten = Buffer.from(chunk);
  while (unwritten.length > 0) {
    try {
      unwritten = unwritten.subarray(writeSync(STANDARD_ERROR, unwritten));
    } catch (error) {
      // A full pipe is tried again. An application that was started without a terminal has nowhere to print.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') break;
    }
  }
  const callback = rest.at(-1);
  if (typeof callback === 'function') process.nextTick(callback);
  return true;
}

let dedicated: { readonly setup: RuleSetup; readonly clock: RuleClock } | undefined;
let imported: Promise<unknown> | undefined;

/** Keeps what the rule prints off standard output, and reports what it does outside any call of `pay`. */
export function dedicateToRule(setup: RuleSetup, onFault: (fault: RuleError) => void): void {
  const { origin } = setup;
  dedicated = { setup, clock: new RuleClock(setup.clock) };
  process.stdout.write = printNow;
  process.stderr.write = printNow;
  const onThrown = (thrown: unknown): void => {
    const cause = `a timer, or a promise that the rule did not await, threw ${thrownText(thrown)}`;
    onFault(ruleFault(origin, cause, thrown));
  };
  process.on('uncaughtException', onThrown);
  process.on('unhandledRejection', onThrown);
  process.on('exit', () => onFault(ruleFault(origin, 'the rule called process.exit', new Error())));
}

export function beginWork(): void {
  dedicated?.clock.clear();
}

async function importTimed(file: RuleFile, clock: RuleClock): Promise<unknown> {
  clock.start('import');
  try {
    return await importRule(file);
  } catch (thrown) {
    throw ruleFault(file, `the file cannot be loaded: ${thrownText(thrown)}`, thrown);
  } finally {
    clock.stop();
  }
}

/** Gives what the file exports, or what stands in for the script's object. */
function load(setup: RuleSetup, clock: RuleClock, deadline: Deadline): Promise<unknown> {
  clock.limitTo(deadline.secondsLeft());
  imported ??=
    'server' in setup ? Promise.resolve({ pay: remotePay(setup.server) }) : importTimed(setup.origin, clock);
  return imported;
}

export async function describeRule(deadline: Deadline): Promise<RuleDeclaration> {
  if (!dedicated) throw new Error('This worker has no rule.');
  const { setup, clock } = dedicated;
  const exported = await load(setup, clock, deadline);
  try {
    const declared = declarationOf(exported);
    // Making the mechanism refuses a parameter whose key the allocation has already.
    customMechanism({ ...declared, pay: () => [] });
    return declared;
  } catch (error) {
    throw ruleFault(setup.origin, messageOf(error), error);
  }
}

/** The engine gives a worker the code of a rule only if the user chose it, so any other rule is refused here. */
export async function ruleMechanism(rule: UserRule, deadline: Deadline): Promise<Mechanism> {
  if (!dedicated) throw new RuleError(`this needs the file of ${ruleLabel(rule)}, which has not been chosen`);
  const { setup, clock } = dedicated;
  const { origin } = setup;
  const code = (await load(setup, clock, deadline)) as CustomRule;
  const pay = timed(code, origin, clock);
  const direct = { pay: timedWhole(code, origin, clock), isRemote: 'server' in setup };
  const { id, name, summary, parameters = [] } = rule;
  return customMechanism(
    { id, name, summary, parameters, pay, direct },
    'modules' in origin ? origin.name : undefined,
  );
}
