// Checks that what a file exports, or a script gives, has the shape of a payment rule.
import { InputError } from '../../../shared/input/errors.ts';
import { declaredParameters, isFields, optionalText } from '../../../shared/parameters/declaredParameters.ts';
import { isRuleFile } from '../../../shared/parameters/userRule.ts';
import type { RuleDeclaration } from '../../../shared/parameters/userRule.ts';
import { quote } from '../../../shared/text/wording.ts';
import { MECHANISMS } from '../../mechanisms/mechanisms.ts';

const ID = /^[\p{L}\p{N}][\p{L}\p{N}_.-]{0,59}$/u;

/** Settings of these names mean something else to the studies of a run. */
const RESERVED_KEYS = ['seed', 'steps', 'bidderWeights'];

function idOf(id: string | undefined): string {
  if (id === undefined) throw new InputError('the rule needs an id, such as "my-rule"');
  if (!ID.test(id) || isRuleFile(id))
    throw new InputError(
      `the id ${quote(id)} must be up to 60 letters, digits and hyphens, such as "my-rule"`,
    );
  if (MECHANISMS.some((mechanism) => mechanism.id === id))
    throw new InputError(`the id ${quote(id)} is that of a built-in mechanism; give the rule another`);
  return id;
}

export function declarationOf(rule: unknown): RuleDeclaration {
  if (!isFields(rule) || !('id' in rule || 'pay' in rule))
    throw new InputError(
      "a rule must be an object with id, name and pay, given as the file's export default",
    );
  const id = idOf(optionalText(rule, 'id'));
  if (typeof rule.pay !== 'function') throw new InputError('the rule needs a function pay(market)');
  const parameters = declaredParameters(rule.parameters ?? []);
  const reserved = parameters.find(({ key }) => RESERVED_KEYS.includes(key));
  if (reserved) throw new InputError(`the key ${quote(reserved.key)} is taken; give that parameter another`);
  return { id, name: optionalText(rule, 'name') || id, summary: optionalText(rule, 'summary'), parameters };
}
