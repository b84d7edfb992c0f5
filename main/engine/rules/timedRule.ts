// Runs a rule's `pay` against its clock, and words what it throws.
import { setImmediate as nextTurn } from 'node:timers/promises';
import type { CustomRule, RuleMarket, RulePayments } from '../../mechanisms/custom/types.ts';
import { withAnswers } from './questions.ts';
import type { Answerer } from './questions.ts';
import type { RuleClock } from './ruleClock.ts';
import { thrownFault } from './ruleFault.ts';
import type { Origin } from './ruleFault.ts';

/** This much of each wait for the market counts as the rule's own time, so that a rule cannot ask for ever. */
const COUNTED_WAIT_MS = 1;

/** A rule may ask a few questions about each winner, however many winners there are. */
const CREDIT_A_WINNER_MS = 5;

/**
 * The rule and the solver share a thread, and their promises would interleave. So a question begins, and an answer
 * is handed over, in a turn of the event loop of its own. The clock then always knows whose code is running.
 */
function timedAnswerer(market: RuleMarket, clock: RuleClock, isOver: () => boolean): Answerer {
  const waiting: (() => void)[] = [];
  let unanswered = 0;
  let pausedAt = 0;

  function pauseIfSolving(): void {
    if (unanswered === 0 || isOver()) return;
    clock.pause();
    pausedAt = performance.now();
  }

  function beginWaiting(): void {
    if (isOver()) return;
    unanswered += waiting.length;
    pauseIfSolving();
    for (const begin of waiting.splice(0)) begin();
  }

  function handOver(settle: () => void): void {
    setImmediate(() => {
      if (isOver()) return;
      unanswered--;
      clock.add(Math.min(performance.now() - pausedAt, COUNTED_WAIT_MS));
      clock.resume();
      settle();
    });
    setImmediate(pauseIfSolving);
  }

  return (question, given) => {
    // The rule may change its arrays before the question begins.
    const inputs = given.map((input) => (typeof input === 'string' ? input : structuredClone(input)));
    const asking = new Error();
    const ask = async (): Promise<unknown> =>
      await (Reflect.apply(market[question], market, inputs) as unknown);
    if (waiting.length === 0) setImmediate(beginWaiting);
    return new Promise((resolve, reject) => {
      const refuse = (error: Error): void => reject(Object.assign(error, { stack: asking.stack }));
      waiting.push(() => {
        ask().then(
          (answer) => handOver(() => resolve(answer)),
          (error: Error) => handOver(() => refuse(error)),
        );
      });
    });
  };
}

export function timed(rule: Pick<CustomRule, 'pay'>, origin: Origin, clock: RuleClock): CustomRule['pay'] {
  const blame = (thrown: unknown): never => {
    throw thrownFault(origin, thrown);
  };
  const blamingIfRejected = (payment: RulePayments[number]): RulePayments[number] =>
    typeof payment === 'object' ? Promise.resolve(payment).catch(blame) : payment;
  return async (market, parameters) => {
    let over = false;
    const end = (): void => {
      over = true;
      clock.stop();
    };
    const timedMarket = withAnswers(
      market,
      timedAnswerer(market, clock, () => over),
    );
    clock.start('pay');
    clock.add(-CREDIT_A_WINNER_MS * market.winners.length);
    try {
      const given = await rule.pay(timedMarket, parameters);
      // Anything but a list is passed on as it is, for the check of the payments to refuse.
      const isList: boolean = Array.isArray(given);
      const payments = isList ? given.map(blamingIfRejected) : given;
      void Promise.all(isList ? payments.map(async (payment) => await payment) : []).then(end, end);
      // A promise that the rule rejected and did not await comes to light in this turn.
      await nextTurn();
      return payments;
    } catch (thrown) {
      end();
      return blame(thrown);
    }
  };
}

/** For a market that answers at once, so that all the time of a call is the rule's own. */
export function timedWhole(
  rule: Pick<CustomRule, 'pay'>,
  origin: Origin,
  clock: RuleClock,
): CustomRule['pay'] {
  return async (market, parameters) => {
    clock.start('pay');
    try {
      const given = await rule.pay(market, parameters);
      const isPending: boolean = Array.isArray(given) && given.some((payment) => typeof payment === 'object');
      return isPending ? await Promise.all(given.map(async (payment) => await payment)) : given;
    } catch (thrown) {
      throw thrownFault(origin, thrown);
    } finally {
      clock.stop();
    }
  };
}
