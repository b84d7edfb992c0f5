import { Checkbox, FormControlLabel, Stack, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { attributesIn, groupingsIn, groupsIn } from '../../shared/auction/attributes.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { kindCalled } from '../../shared/auction/constraints/constraints.ts';
import type { Limit } from '../../shared/auction/constraints/limits/limit.ts';
import { limitSentence } from '../../shared/auction/constraints/limits/limitText.ts';
import type { Values } from '../../shared/auction/schema/fields.ts';
import { nounsOf } from '../../shared/auction/tender.ts';
import { checkConstraint } from '../../shared/auction/validateAuction.ts';
import { at, InputError, passes } from '../../shared/input/errors.ts';
import { quote } from '../../shared/text/wording.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { byName, MultiPicker } from '../components/Picker.tsx';
import { SelectField } from '../components/SelectField.tsx';
import { Holdings } from './Holdings.tsx';
import { hasFloor, limitDraftOf, limitOfDraft } from './limitDraft.ts';
import type { Clause, LimitDraft } from './limitDraft.ts';

const ROW = {
  direction: 'row',
  spacing: 1.5,
  sx: { alignItems: 'start', '& > *': { flex: 1, minWidth: 0 } },
} as const;

const RELATIONS = (['at most', 'at least', 'from'] as const).map((relation) => [relation, relation] as const);

interface PartProps {
  readonly auction: Auction;
  readonly draft: LimitDraft;
  readonly change: (part: Partial<LimitDraft>) => void;
}

/** "at most 30 MHz". The last list chooses the measure, and whether the figure is a share of it. */
function ClauseFields({ auction, draft, change, index }: PartProps & { index: number }): ReactElement {
  const { clauses, measure } = draft;
  const clause = clauses[index];
  const measures = ['units', ...attributesIn(auction.goods), 'amount', 'winners'];
  const wordOf = (each: string): string => (each === 'amount' ? 'in winning bids' : each);
  const choices = [
    ...measures.map((each) => [`=${each}`, wordOf(each)] as const),
    ...measures.map((each) => [`%${each}`, `% of all ${each === 'amount' ? 'winning bids' : each}`] as const),
  ];
  const withClause = (part: Partial<Clause>): Clause[] => clauses.with(index, { ...clause, ...part });
  const choose = (chosen: string): void =>
    change({
      measure: chosen.slice(1),
      clauses: clauses.length > 1 ? clauses : withClause({ isShare: chosen.startsWith('%') }),
      // A number of winners is nearly always meant of the bidders together.
      ...(chosen.slice(1) === 'winners' && { each: false }),
    });
  return (
    <Stack {...ROW}>
      <SelectField
        label={index > 0 ? 'and' : measure === 'winners' ? 'has' : 'wins'}
        value={clause.relation}
        choices={RELATIONS}
        onChange={(relation) => change({ clauses: withClause({ relation }) })}
      />
      <TextField
        autoFocus={index === 0}
        label="Figure"
        value={clause.figure}
        onChange={(event) => change({ clauses: withClause({ figure: event.target.value }) })}
      />
      {clause.relation === 'from' && (
        <TextField
          label="to"
          value={clause.upTo}
          onChange={(event) => change({ clauses: withClause({ upTo: event.target.value }) })}
        />
      )}
      <SelectField
        label="Measure"
        value={(clause.isShare ? '%' : '=') + measure}
        choices={choices}
        onChange={choose}
      />
    </Stack>
  );
}

/** "of 700 and 800, in each region" */
function ScopeFields({ auction, draft, change }: PartProps): ReactElement {
  const { goods } = auction;
  const groupings = groupingsIn(goods);
  return (
    <>
      <MultiPicker
        label={`of the ${nounsOf(auction).good}s`}
        help={`Empty for all ${nounsOf(auction).good}s.`}
        choices={byName(goods)}
        value={draft.goods}
        onChange={(chosen) => change({ goods: chosen })}
      />
      {groupings.length > 0 && (
        <Stack {...ROW}>
          {groupings.map((grouping) => (
            <MultiPicker
              key={grouping}
              label={`in ${draft.within.get(grouping)?.length ? 'the' : 'any'} ${grouping}`}
              choices={groupsIn(goods, grouping).map((id) => ({ id, label: id }))}
              value={draft.within.get(grouping) ?? []}
              onChange={(chosen) => change({ within: new Map(draft.within).set(grouping, chosen) })}
            />
          ))}
          <SelectField
            label="counted"
            value={`=${draft.per}`}
            choices={[
              ['=', 'all together'],
              ...groupings.map((grouping) => [`=${grouping}`, `in each ${grouping}`] as const),
            ]}
            onChange={(chosen) => change({ per: chosen.slice(1) })}
          />
        </Stack>
      )}
    </>
  );
}

interface Props {
  readonly auction: Auction;
  /** The one to change, which the auction has. Without it, the dialog makes a new one. */
  readonly limit?: Limit;
  readonly onSave: (limit: Limit) => void | Promise<void>;
  readonly onClose: () => void;
}

/** A limit as a sentence that one completes. */
export function LimitDialog({ auction, limit, onSave, onClose }: Props): ReactElement {
  const [draft, setDraft] = useState(() => limitDraftOf(limit));
  const change = (part: Partial<LimitDraft>): void => setDraft((current) => ({ ...current, ...part }));
  const parts = { auction, draft, change };
  const isReadable = passes(() => limitOfDraft(draft));

  async function save(): Promise<void> {
    const stated = limitOfDraft(draft);
    at('This limit cannot stand', () => checkConstraint(kindCalled('limit'), stated as Values, auction));
    if (
      stated.name !== limit?.name &&
      stated.name !== undefined &&
      auction.rules.limits?.some(({ name }) => name === stated.name)
    )
      throw new InputError(`There is already a limit called ${quote(stated.name)}.`);
    await onSave(stated);
    onClose();
  }

  return (
    <FormDialog
      wide="md"
      title={limit ? 'Change the limit' : 'Add a limit'}
      verb="Save"
      note={isReadable && `${limitSentence(limitOfDraft(draft))}.`}
      onSubmit={save}
      onClose={onClose}
    >
      <Stack {...ROW}>
        <SelectField
          label="Who"
          value={draft.each ? 'each' : 'together'}
          choices={[
            ['each', 'Each bidder alone'],
            ['together', 'The bidders together'],
          ]}
          onChange={(who) => change({ each: who === 'each' })}
        />
        <MultiPicker
          label="among"
          help="Empty for all bidders."
          choices={byName(auction.bidders)}
          value={draft.bidders}
          onChange={(bidders) => change({ bidders })}
          sx={{ '&&': { flex: 2.05 } }}
        />
      </Stack>
      {draft.clauses.map((_, index) => (
        <ClauseFields key={index} {...parts} index={index} />
      ))}
      <ScopeFields {...parts} />
      {hasFloor(draft) && (
        <FormControlLabel
          label="or nothing: the floor binds only those who win something there"
          control={<Checkbox checked={draft.ifWinning} onChange={(_, ifWinning) => change({ ifWinning })} />}
        />
      )}
      {draft.measure !== 'winners' && (
        <Holdings auction={auction} draft={draft} onChange={(holdings) => change({ holdings })} />
      )}
      <TextField
        label="Name"
        helperText="Such as “Low-band cap”. It may stay empty."
        value={draft.name}
        onChange={(event) => change({ name: event.target.value })}
      />
    </FormDialog>
  );
}
