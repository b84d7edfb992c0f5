// How a scenario adds, changes and lifts a limit in the application.
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Auction } from '../../shared/auction/auction.ts';
import { CHANGES } from '../../shared/auction/changes.ts';
import type { Change } from '../../shared/auction/changes.ts';
import type { Limit } from '../../shared/auction/constraints/limits/limit.ts';
import { isPartial } from '../../shared/auction/constraints/limits/limits.ts';
import { limitLabel, limitSentence } from '../../shared/auction/constraints/limits/limitText.ts';
import { applyChange } from '../../shared/auction/scenario.ts';
import { picker } from '../../shared/auction/schema/editing.ts';
import { InputError } from '../../shared/input/errors.ts';
import { showDialog } from '../app/dialogs.tsx';
import { FormDialog } from '../components/FormDialog.tsx';
import { SelectField } from '../components/SelectField.tsx';
import { LimitDialog } from './LimitDialog.tsx';

/** A scenario finds a limit by its name, or else by what it is on. */
function lifting(limit: Limit): Change {
  const identity =
    limit.name === undefined ? picker(CHANGES['drop-limit'].fields)(limit) : { name: limit.name };
  return { kind: 'drop-limit', ...identity };
}

function ChooseLimit({
  auction,
  title,
  verb,
  onClose,
}: {
  auction: Auction;
  title: string;
  verb: string;
  onClose: (limit?: Limit) => void;
}): ReactElement {
  const { limits: stated = [] } = auction.rules;
  const [place, setPlace] = useState('0');
  return (
    <FormDialog
      wide
      title={title}
      verb={verb}
      onSubmit={() => onClose(stated[Number(place)])}
      onClose={() => onClose()}
    >
      <SelectField
        label="Limit"
        value={place}
        choices={stated.map(limitLabel).map((label, index) => [String(index), label])}
        help={`${limitSentence(stated[Number(place)])}.`}
        onChange={setPlace}
      />
    </FormDialog>
  );
}

function chooseLimit(auction: Auction, title: string, verb: string): Promise<Limit | undefined> {
  if (!auction.rules.limits?.length)
    throw new InputError('The auction has no limit at this point of the scenario.');
  return showDialog<Limit>((close) => (
    <ChooseLimit auction={auction} title={title} verb={verb} onClose={close} />
  ));
}

type Save = (...changes: Change[]) => Promise<void>;

/** `shown` fills the form. `replaced` is the auction's own limit, which must go if the new one would not take its place. */
function stateLimit(auction: Auction, save: Save, shown?: Limit, replaced?: Limit): Promise<void> {
  const onSave = (limit: Limit): Promise<void> => {
    const set: Change = { kind: 'set-limit', ...limit };
    const stays = replaced && applyChange(auction, set).rules.limits?.includes(replaced);
    return save(...(stays ? [lifting(replaced)] : []), set);
  };
  return showDialog((close) => (
    <LimitDialog auction={auction} limit={shown} onSave={onSave} onClose={close} />
  ));
}

export function addLimit(auction: Auction, save: Save): Promise<void> {
  return stateLimit(auction, save);
}

export async function changeLimit(auction: Auction, save: Save): Promise<void> {
  const limit = await chooseLimit(auction, 'Change a limit', 'Next');
  if (limit) await stateLimit(auction, save, limit, limit);
}

export async function liftLimit(auction: Auction, save: Save): Promise<void> {
  const limit = await chooseLimit(auction, 'Lift a limit', 'Save');
  if (limit) await save(lifting(limit));
}

/** Opens a scenario's `set-limit` again. It may give only some figures, and the form shows the whole limit. */
export function editLimitChange(auction: Auction, change: Limit, save: Save): Promise<void> {
  const former = auction.rules.limits?.find(({ name }) => name !== undefined && name === change.name);
  return stateLimit(auction, save, isPartial(change) ? { ...former, ...change } : change, former);
}
