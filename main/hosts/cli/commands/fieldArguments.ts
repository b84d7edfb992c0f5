// Turns the fields of a study's input into the arguments and options of its command.
import { Option } from 'commander';
import type { Command } from 'commander';
import type { Auction } from '../../../../shared/auction/auction.ts';
import { parsePackage } from '../../../../shared/auction/packageText.ts';
import { cleanName } from '../../../../shared/auction/validateAuction.ts';
import { at, InputError } from '../../../../shared/input/errors.ts';
import { parseParameter } from '../../../../shared/parameters/parameters.ts';
import type { Parameter } from '../../../../shared/parameters/parameters.ts';
import type { RunSettings } from '../../../../shared/project/project.ts';
import { bidNamed, parseConfiguration, parseTagged } from '../../../../shared/studies/fields.ts';
import type { Field } from '../../../../shared/studies/fields.ts';
import { collect, setOption, withMechanism } from '../options.ts';

/** Gives a field's value, once the command line has been parsed and the auction has been read. */
export type ReadField = (auction: Auction, settings: RunSettings) => unknown;

/** A form's help is a sentence, and a command's is a phrase. */
function helpOf({ help, usageHelp }: Field): string {
  return usageHelp ?? help.replace(/^\p{Lu}/u, (initial) => initial.toLowerCase()).replace(/\.$/, '');
}

function flagOf({ key }: Field): string {
  return `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

function optionOf(field: Field, placeholder: string, help = helpOf(field)): Option {
  return new Option(field.usage ?? `${flagOf(field)} <${placeholder}>`, help);
}

function addOption(command: Command, option: Option): () => unknown {
  command.addOption(option);
  return (): unknown => command.getOptionValue(option.attributeName());
}

/** Adds one argument for each word of the field's usage, and gives a function that reads them all. */
function addArguments<Value>(command: Command, field: Field, parse: (text: string) => Value): () => Value[] {
  const name = field.key.toUpperCase();
  const usual = field.kind === 'bidder-pair' ? `<${name}1> <${name}2>` : `<${name}>`;
  const words = (field.usage ?? usual).split(' ');
  const first = command.registeredArguments.length;
  for (const word of words) command.argument(word, helpOf(field), parse);
  return () => command.processedArgs.slice(first, first + words.length) as Value[];
}

function addParameter(command: Command, field: Field & Parameter): ReadField {
  // A study that draws at random has a field for `--seed`, which every study's command has already.
  if (field.key === 'seed') return (_, { seed }) => seed;
  const option = optionOf(field, 'min' in field ? 'N' : 'TEXT')
    .argParser((text) => parseParameter({ ...field, key: flagOf(field) }, text))
    .makeOptionMandatory(field.required === true);
  if ('replacesTimeLimit' in field && field.replacesTimeLimit) {
    const read = addOption(command, option);
    return () => {
      const given = [read(), command.getOptionValue('timeLimit')].filter((each) => typeof each === 'number');
      return given.length > 0 ? Math.min(...given) : field.default;
    };
  }
  const read = addOption(command, option.default(field.default ?? undefined));
  return () => read() ?? null;
}

export function addField(command: Command, field: Field): ReadField {
  switch (field.kind) {
    case 'settings':
      if (field.mechanism === undefined) withMechanism(command);
      else command.addOption(setOption(`${field.mechanism} mechanism`));
      return (_, settings) => settings;
    case 'bidder':
    case 'bidder-pair': {
      const read = addArguments(command, field, String);
      return () => (field.kind === 'bidder' ? cleanName(read()[0]) : read().map((name) => cleanName(name)));
    }
    case 'bid': {
      const read = addArguments(command, field, String);
      return (auction) => bidNamed(auction, read()[0]);
    }
    case 'tagged': {
      const read = addArguments(command, field, (text) => parseTagged(field, text));
      return () => read()[0];
    }
    case 'package': {
      const read = addOption(command, optionOf(field, 'PACKAGE').makeOptionMandatory());
      return ({ goods }) =>
        at(flagOf(field), () =>
          parsePackage(String(read()), (name) => goods.some((good) => good.name === name)),
        );
    }
    case 'configurations': {
      const read = addOption(
        command,
        optionOf(field, 'ID', `${helpOf(field)}; repeat it`).argParser(collect),
      );
      return () => {
        const texts = read() as string[] | undefined;
        if (texts && texts.length > field.most) throw new InputError(field.tooMany);
        return texts?.map((text) => parseConfiguration(field, text)) ?? field.default;
      };
    }
    default:
      return addParameter(command, field);
  }
}
