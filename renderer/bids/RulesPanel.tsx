import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import { Link, Stack } from '@mui/material';
import type { SxProps } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';
import { isTender, RESERVE_METHODS } from '../../shared/auction/auction.ts';
import type { ReserveMethod, Rules } from '../../shared/auction/auction.ts';
import {
  constraintName,
  constraintsOf,
  KINDS,
  withConstraints,
} from '../../shared/auction/constraints/constraints.ts';
import type { Kind } from '../../shared/auction/constraints/constraints.ts';
import type { Values } from '../../shared/auction/schema/fields.ts';
import { hasFreeDisposal } from '../../shared/auction/tender.ts';
import { tieBreakText } from '../../shared/auction/tieBreaks.ts';
import type { TieBreak } from '../../shared/auction/tieBreaks.ts';
import type { AuctionEditor } from '../api/auctionEditor.ts';
import { useObservable } from '../api/observable.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt } from '../app/notices.ts';
import { IconAction } from '../components/IconAction.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { Panel } from '../components/Panel.tsx';
import { SelectField } from '../components/SelectField.tsx';
import { columnActions } from '../limits/ColumnDialog.tsx';
import { LimitDialog } from '../limits/LimitDialog.tsx';
import { TieBreakDialog } from '../limits/TieBreakDialog.tsx';
import { ConstraintDialog } from './ConstraintDialog.tsx';

const METHODS: Record<ReserveMethod, { label: string; help: string }> = {
  'seller-bid': { label: 'Seller bid', help: 'The seller keeps any unit at its reserve.' },
  'bounds-only': { label: 'Bounds only', help: 'Reserves are only floors on bids and payments.' },
};

/** What the menu says that each kind of constraint is for. */
const HINTS: Partial<Record<string, string>> = { limit: 'cap, floor, share, budget', cap: 'on units alone' };

function RuleRow({
  text,
  name,
  onEdit,
  onDelete,
}: {
  text: string;
  name: string;
  onEdit: () => Promise<void>;
  onDelete: () => void;
}): ReactElement {
  return (
    <Stack direction="row" sx={{ alignItems: 'center' }}>
      <Link
        component="button"
        variant="body2"
        onClick={() => attempt(onEdit())}
        sx={{ flex: 1, textAlign: 'left', overflowWrap: 'anywhere' }}
      >
        {text}
      </Link>
      <IconAction label={`Delete ${name}`} onClick={onDelete}>
        <DeleteOutlined />
      </IconAction>
    </Stack>
  );
}

interface Props {
  readonly editor: AuctionEditor;
  readonly sx: SxProps;
  readonly actions: ReactNode;
}

export function RulesPanel({ editor, sx, actions }: Props): ReactElement {
  const { auction } = useObservable(editor);
  const { rules } = auction;
  const { reserveMethod, tieBreaks = [] } = rules;
  const changeRules = (change: (old: Rules) => Rules): void =>
    editor.edit((current) => ({ ...current, rules: change(current.rules) }));
  /** Puts the replacement, or nothing, in the place of a constraint. An index past the end adds one. */
  const replace = (kind: Kind, index: number, ...replacement: Values[]): void =>
    changeRules((old) =>
      withConstraints(old, kind, constraintsOf(old, kind).toSpliced(index, 1, ...replacement)),
    );
  const edit = async (kind: Kind, index: number): Promise<void> => {
    const former = constraintsOf(rules, kind).at(index);
    const constraint = await showDialog<Values>((close) =>
      kind.key === 'limits' ? (
        <LimitDialog
          auction={auction}
          limit={former}
          onSave={(limit) => close(limit as Values)}
          onClose={() => close()}
        />
      ) : (
        <ConstraintDialog auction={auction} kind={kind} constraint={former} onClose={close} />
      ),
    );
    if (constraint) replace(kind, index, constraint);
  };
  const replaceTieBreak = (index: number, ...replacement: TieBreak[]): void =>
    changeRules((old) => ({ ...old, tieBreaks: (old.tieBreaks ?? []).toSpliced(index, 1, ...replacement) }));
  const editTieBreak = async (index: number): Promise<void> => {
    const tieBreak = await showDialog<TieBreak>((close) => (
      <TieBreakDialog auction={auction} tieBreak={tieBreaks.at(index)} onClose={close} />
    ));
    if (tieBreak) replaceTieBreak(index, tieBreak);
  };
  const entries: MenuEntry[] = [
    ...KINDS.toReversed().map((kind) => ({
      label: `Add a ${kind.noun}…`,
      hint: HINTS[kind.noun],
      onClick: () => attempt(edit(kind, constraintsOf(rules, kind).length)),
    })),
    { label: 'Add a tie-break…', onClick: () => attempt(editTieBreak(tieBreaks.length)) },
    'divider',
    ...columnActions(editor),
  ];

  return (
    <Panel
      title="Rules"
      sx={sx}
      actions={
        <>
          {actions}
          <MenuButton label="Add a rule" entries={entries} />
        </>
      }
    >
      <Stack spacing={0.5} sx={{ px: 2, pt: 2, pb: 1, overflow: 'auto' }}>
        {isTender(auction) ? (
          <SelectField
            label="Free disposal"
            value={hasFreeDisposal(auction) ? 'yes' : 'no'}
            choices={[
              ['yes', 'More may be bought than is needed'],
              ['no', 'No more is bought than is needed'],
            ]}
            onChange={(answer) => changeRules((old) => ({ ...old, freeDisposal: answer === 'yes' }))}
          />
        ) : (
          <SelectField
            label="Reserve method"
            value={reserveMethod}
            help={METHODS[reserveMethod].help}
            choices={RESERVE_METHODS.map((method) => [method, METHODS[method].label])}
            onChange={(method) => changeRules((old) => ({ ...old, reserveMethod: method }))}
          />
        )}
        {KINDS.flatMap((kind) =>
          constraintsOf(rules, kind).map((constraint, index) => (
            <RuleRow
              key={constraintName(kind, index)}
              text={kind.caption?.(constraint) ?? kind.sentence(constraint)}
              name={constraintName(kind, index, constraint)}
              onEdit={() => edit(kind, index)}
              onDelete={() => replace(kind, index)}
            />
          )),
        )}
        {tieBreaks.map((tieBreak, index) => (
          <RuleRow
            key={index}
            text={`${index === 0 ? 'A tie goes' : 'It then goes'} to ${tieBreakText(tieBreak)}`}
            name={`tie-break ${index + 1}`}
            onEdit={() => editTieBreak(index)}
            onDelete={() => replaceTieBreak(index)}
          />
        ))}
      </Stack>
    </Panel>
  );
}
