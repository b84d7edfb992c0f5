// A rule that a script gives as an object is a closure, which cannot move to a worker. So its `pay` runs on the
// script's thread, and asks the worker's market by messages, over one channel for each call.
import { MessageChannel } from 'node:worker_threads';
import type { MessagePort } from 'node:worker_threads';
import { InputError, messageOf, RuleError } from '../../../shared/input/errors.ts';
import type { CustomRule, RuleParameterValues, RulePayments } from '../../mechanisms/custom/types.ts';
import { factsOf, withAnswers } from './questions.ts';
import type { MarketFacts, MarketQuestion } from './questions.ts';
import { thrownFault } from './ruleFault.ts';

interface Call {
  readonly facts: MarketFacts;
  readonly parameters: RuleParameterValues;
  readonly port: MessagePort;
}

type FromRule =
  | {
      readonly kind: 'question';
      readonly index: number;
      readonly question: MarketQuestion;
      readonly inputs: unknown[];
    }
  | { readonly kind: 'paid'; readonly payments: RulePayments }
  | { readonly kind: 'threw'; readonly message: string };

interface Reply {
  readonly index: number;
  readonly answer?: unknown;
  readonly refusal?: string;
}

async function serveCall(rule: CustomRule, { facts, parameters, port }: Call): Promise<void> {
  const post = (message: FromRule): void => port.postMessage(message);
  const asked: PromiseWithResolvers<unknown>[] = [];
  port.on('message', ({ index, answer, refusal }: Reply) => {
    if (refusal === undefined) asked[index].resolve(answer);
    else asked[index].reject(new InputError(refusal));
  });
  port.unref();
  const market = withAnswers(facts, (question, inputs) => {
    const index = asked.push(Promise.withResolvers()) - 1;
    post({ kind: 'question', index, question, inputs });
    return asked[index].promise;
  });
  try {
    const given = await rule.pay(market, parameters);
    post({ kind: 'paid', payments: Array.isArray(given) ? await Promise.all(given) : given });
  } catch (thrown) {
    post({ kind: 'threw', message: thrownFault(rule, thrown).message });
  }
}

/** Runs on the script's thread. It gives the port through which one worker can call the rule. */
export function serveRule(rule: CustomRule): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.on('message', (call: Call) => void serveCall(rule, call));
  // The worker keeps the process alive while it has work, and the port must not do so for longer.
  port1.unref();
  return port2;
}

/** Runs on the worker, and stands in for the rule behind `server`. */
export function remotePay(server: MessagePort): CustomRule['pay'] {
  return (market, parameters) => {
    const { promise, resolve, reject } = Promise.withResolvers<RulePayments>();
    const { port1, port2 } = new MessageChannel();
    const reply = (message: Reply): void => port1.postMessage(message);
    port1.on('message', (message: FromRule) => {
      if (message.kind === 'paid') return resolve(message.payments);
      if (message.kind === 'threw') return reject(new RuleError(message.message));
      const { index, question, inputs } = message;
      (Reflect.apply(market[question], market, inputs) as Promise<unknown>).then(
        (answer) => reply({ index, answer }),
        (error: unknown) => reply({ index, refusal: messageOf(error) }),
      );
    });
    server.postMessage({ facts: factsOf(market), parameters, port: port2 } satisfies Call, [port2]);
    return promise.finally(() => port1.close());
  };
}
