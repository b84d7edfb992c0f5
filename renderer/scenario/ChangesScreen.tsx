import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import EditOutlined from '@mui/icons-material/EditOutlined';
import { List, ListItem, ListItemText } from '@mui/material';
import type { ReactElement } from 'react';
import { isAssignment, isTender } from '../../shared/auction/auction.ts';
import type { Auction } from '../../shared/auction/auction.ts';
import { CHANGES } from '../../shared/auction/changes.ts';
import type { Change } from '../../shared/auction/changes.ts';
import { applyScenario, changeText } from '../../shared/auction/scenario.ts';
import type { StoredScenario } from '../../shared/project/project.ts';
import { counted } from '../../shared/text/wording.ts';
import { showDialog } from '../app/dialogs.tsx';
import { attempt, busy } from '../app/notices.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { MenuButton } from '../components/MenuButton.tsx';
import type { MenuEntry } from '../components/MenuButton.tsx';
import { Panel } from '../components/Panel.tsx';
import { usePages } from '../components/usePages.tsx';
import { addLimit, changeLimit, editLimitChange, liftLimit } from '../limits/limitChanges.tsx';
import { ChangeDialog } from './ChangeDialog.tsx';
import { updateScenario } from './scenarioActions.ts';

const PAGE = 50;

/** The changes that make sense in an assignment stage. */
const OF_A_STAGE: readonly Change['kind'][] = ['drop-bid', 'set-price', 'scale-prices'];

const LIMIT_ACTIONS = [
  ['Add a limit', addLimit],
  ['Change a limit', changeLimit],
  ['Lift a limit', liftLimit],
] as const;

interface Props {
  readonly base: Auction;
  readonly scenario: StoredScenario;
  readonly applied: ReturnType<typeof applyScenario>;
}

export function ChangesScreen({ base, scenario, applied: { auction, problems } }: Props): ReactElement {
  const { changes } = scenario;
  const { rows, pager } = usePages([...changes.entries()], PAGE);
  const auctionBefore = (index: number): Auction =>
    applyScenario(base, { ...scenario, changes: changes.slice(0, index) }).auction;
  const saveAt =
    (index: number) =>
    (...made: Change[]): Promise<void> =>
      updateScenario(scenario, { changes: changes.toSpliced(index, 1, ...made) });
  const edit = (index: number, kind: Change['kind']): void => {
    const [before, change, save] = [auctionBefore(index), changes.at(index), saveAt(index)];
    if (change?.kind === 'set-limit') attempt(editLimitChange(before, change, save));
    else if (kind === 'drop-limit') attempt(liftLimit(before, save));
    else
      attempt(
        showDialog((close) => (
          <ChangeDialog kind={kind} change={change} auction={before} onSave={save} onClose={close} />
        )),
      );
  };
  const remove = (index: number): void => {
    // Until the last edit is saved the list is out of date, and an edit of it would be a conflict.
    if (busy.value === 0) attempt(updateScenario(scenario, { changes: changes.toSpliced(index, 1) }));
  };
  const kinds = isAssignment(base)
    ? OF_A_STAGE
    : (Object.keys(CHANGES) as Change['kind'][]).filter(
        (kind) => !kind.endsWith('-limit') && !(isTender(base) && kind === 'set-reserve'),
      );
  const hasLimits = Boolean(auction.rules.limits?.length);
  const entries: MenuEntry[] = [
    ...kinds.map((kind) => ({
      label: isTender(base) && kind === 'set-supply' ? 'Set a demand' : CHANGES[kind].label,
      onClick: () => edit(changes.length, kind),
    })),
    ...(isAssignment(base) ? [] : LIMIT_ACTIONS).map(([label, act]) => ({
      label,
      disabled: act !== addLimit && !hasLimits,
      onClick: () => attempt(act(auction, saveAt(changes.length))),
    })),
  ];
  const everyBid = { kind: base.kind, bids: [...base.bids, ...auction.bids] };
  return (
    <Panel
      title="Changes"
      detail={`They leave ${counted(auction.bidders.length, 'bidder')} and ${counted(auction.bids.length, 'bid')}`}
      actions={<MenuButton label="Add a change" entries={entries} />}
      sx={{ flex: 'none' }}
    >
      {changes.length === 0 ? (
        <EmptyState
          title="No changes yet"
          advice={`Add a change. The changes are made in order on “${base.name}”, and follow later edits to it.`}
        />
      ) : (
        <List dense disablePadding aria-label="Changes">
          {rows.map(([index, change]) => (
            <ListItem key={index} divider={index < changes.length - 1}>
              <ListItemText
                primary={`${index + 1}. ${changeText(change, everyBid)}`}
                secondary={problems[index] && `Not made: ${problems[index]}.`}
                slotProps={{ primary: { sx: { overflowWrap: 'anywhere' } }, secondary: { color: 'error' } }}
              />
              <IconAction label={`Edit change ${index + 1}`} onClick={() => edit(index, change.kind)}>
                <EditOutlined />
              </IconAction>
              <IconAction label={`Remove change ${index + 1}`} onClick={() => remove(index)}>
                <DeleteOutlined />
              </IconAction>
            </ListItem>
          ))}
        </List>
      )}
      {pager}
    </Panel>
  );
}
