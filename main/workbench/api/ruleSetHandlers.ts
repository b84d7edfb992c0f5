import { ruleSetOf } from '../../../shared/auction/ruleSet.ts';
import { freeName } from '../../../shared/text/wording.ts';
import { ruleSetText } from '../../formats/ruleSetJson.ts';
import { checkedPayment, checkedRuleSet, RuleSets } from '../files/ruleSets.ts';
import { resolve } from '../project/subjects.ts';
import { Workbench } from '../workbench.ts';
import type { Handlers } from '../workbench.ts';

export function ruleSetHandlers(workbench: Workbench): Handlers<'ruleSets'> {
  const ruleSets = new RuleSets(workbench.host.places);
  return {
    'ruleSets.list': () => ruleSets.list().map((ruleSet) => ({ ...ruleSet, text: ruleSetText(ruleSet) })),
    'ruleSets.save'({ auctionId, name, replace, ...payment }) {
      ruleSets.save(
        ruleSetOf(resolve(workbench.project.store, auctionId).auction, name, checkedPayment(payment)),
        { replace },
      );
      return null;
    },
    'ruleSets.import'({ fileName, text }) {
      const ruleSet = checkedRuleSet(Buffer.from(text), fileName);
      if (ruleSets.list().some((saved) => ruleSetText(saved) === ruleSetText(ruleSet)))
        return { name: ruleSet.name };
      const name = freeName(ruleSet.name, (each) => ruleSets.has(each));
      ruleSets.save({ ...ruleSet, name });
      return { name };
    },
    'ruleSets.remove'({ name }) {
      ruleSets.remove(name);
      return null;
    },
  };
}
