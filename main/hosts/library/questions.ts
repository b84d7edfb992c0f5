// Turns the options of a study's call into a question. A script writes them as the JSON format and the command do.
import * as z from 'zod';
import type { Auction } from '../../../shared/auction/auction.ts';
import { cleanName } from '../../../shared/auction/validateAuction.ts';
import type { RunSettings } from '../../../shared/project/project.ts';
import { bidNamed, fieldsOf, parseConfiguration, parseTagged } from '../../../shared/studies/fields.ts';
import type { Field } from '../../../shared/studies/fields.ts';
import type { Question } from '../../../shared/studies/studies.ts';
import { shapeOf } from '../../studies/checkQuestion.ts';
import type { Study } from '../../studies/study.ts';
import { parseOptions } from './options.ts';

/** A package may be `{ A: 2 }`, a quantity `'reserve:A'`, and a search `'cabob:cuts=clique'`. */
function valueOf(field: Field, given: unknown, auction: Auction): unknown {
  switch (field.kind) {
    case 'bidder':
      return typeof given === 'string' ? cleanName(given) : given;
    case 'bid':
      return typeof given === 'string' ? bidNamed(auction, given) : given;
    case 'package':
      return typeof given === 'object' && given !== null && !Array.isArray(given)
        ? Object.entries(given)
        : given;
    case 'tagged':
      return typeof given === 'string' ? parseTagged(field, given) : given;
    case 'configurations':
      if (!Array.isArray(given)) return given;
      return given.map((each: unknown) =>
        typeof each === 'string' ? parseConfiguration(field, each) : each,
      );
    default:
      return given;
  }
}

/** The fields that a call gives by their own keys. The others come from the options that every call has. */
export function ownFields({ input }: Study): Field[] {
  return fieldsOf(input).filter(({ kind, key }) => kind !== 'settings' && key !== 'seed');
}

export function questionFrom(
  study: Study,
  options: Readonly<Record<string, unknown>>,
  auction: Auction,
  settings: RunSettings,
): Question {
  const own = ownFields(study);
  const given = own.map((field): [string, unknown] => {
    const fallback = 'replacesTimeLimit' in field && field.replacesTimeLimit ? options.timeLimit : undefined;
    return [field.key, valueOf(field, options[field.key] ?? fallback, auction)];
  });
  return {
    kind: study.kind,
    ...parseOptions(z.object(shapeOf(own)), Object.fromEntries(given)),
    ...('settings' in study.input && { settings }),
    ...('seed' in study.input && { seed: settings.seed }),
  };
}
