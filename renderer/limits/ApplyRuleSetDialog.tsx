import { Button, DialogContentText, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { constraintsIn, constraintText } from '../../shared/auction/constraints/constraints.ts';
import { withRuleSet } from '../../shared/auction/ruleSet.ts';
import type { RuleSet } from '../../shared/auction/ruleSet.ts';
import { tieBreakText } from '../../shared/auction/tieBreaks.ts';
import { at } from '../../shared/input/errors.ts';
import { checkFileSize } from '../../shared/input/sizeLimits.ts';
import { safeFileName } from '../../shared/project/project.ts';
import { counted, listed } from '../../shared/text/wording.ts';
import { AuctionEditor } from '../api/auctionEditor.ts';
import { call } from '../api/call.ts';
import { useApi } from '../api/queries.ts';
import { confirm } from '../app/dialogs.tsx';
import { attempt, notify, perform } from '../app/notices.ts';
import { goTo } from '../app/place.ts';
import { MODIFIER } from '../app/shortcuts.ts';
import { download } from '../components/downloads.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { pickFiles } from '../components/pickFiles.ts';
import { SelectField } from '../components/SelectField.tsx';
import { fillRunForm } from '../run/useRunForm.ts';

function Contents({ ruleSet: { goods, rules, mechanism, parameters } }: { ruleSet: RuleSet }): ReactElement {
  const settings = Object.entries(parameters).map(([key, value]) => `${key}=${value}`);
  const lines = [
    `${counted(goods.length, 'good')}: ${listed(goods.map(({ name }) => name))}.`,
    ...constraintsIn(rules).map(constraintText),
    ...(rules.tieBreaks?.length
      ? [`A tie goes to ${rules.tieBreaks.map(tieBreakText).join(', then to ')}.`]
      : []),
    `The mechanism is ${[mechanism, ...settings].join(', ')}.`,
  ];
  return (
    <Typography
      component="ul"
      variant="body2"
      aria-label="What it holds"
      sx={{ pl: 2.5, overflowWrap: 'anywhere' }}
    >
      {lines.map((line) => (
        <li key={line}>{line}</li>
      ))}
    </Typography>
  );
}

export function ApplyRuleSetDialog({
  auctionId,
  editor,
  onClose,
}: {
  auctionId: string;
  editor: AuctionEditor;
  onClose: () => void;
}): ReactElement {
  const { data: saved = [] } = useApi('ruleSets.list', {});
  const [picked, setPicked] = useState<string>();
  const ruleSet = saved.find(({ name }) => name === picked) ?? saved.at(0);

  function apply(): void {
    if (!ruleSet) return;
    editor.edit((auction) => withRuleSet(auction, ruleSet));
    fillRunForm(ruleSet.mechanism, ruleSet.parameters);
    goTo(auctionId, 'Bids');
    notify(
      'success',
      `Applied “${ruleSet.name}” to the goods, the rules and the Run tab. ${MODIFIER}Z brings the old goods and rules back.`,
    );
    onClose();
  }

  async function addFromFiles(): Promise<void> {
    for (const file of await pickFiles()) {
      at(file.name, () => checkFileSize(file.size));
      const text = await file.text();
      setPicked((await perform(() => call('ruleSets.import', { fileName: file.name, text }))).name);
    }
  }

  async function remove(name: string): Promise<void> {
    if (
      await confirm(
        `Delete the rule set “${name}”?`,
        'The auctions that it was applied to keep their rules.',
        'Delete',
      )
    )
      await perform(() => call('ruleSets.remove', { name }));
  }

  return (
    <FormDialog
      wide
      title="Apply a rule set"
      verb="Apply"
      disabled={!ruleSet}
      onSubmit={apply}
      onClose={onClose}
    >
      {ruleSet ? (
        <>
          <SelectField
            label="Rule set"
            help="Its goods and rules replace this auction's. The bids stay."
            value={ruleSet.name}
            choices={saved.map(({ name }) => [name, name])}
            onChange={setPicked}
          />
          <Contents ruleSet={ruleSet} />
        </>
      ) : (
        <DialogContentText>
          No rule set is saved yet. Save one from an auction's menu, or add one that a colleague has sent.
        </DialogContentText>
      )}
      <Stack direction="row" spacing={1}>
        <Button size="small" onClick={() => attempt(addFromFiles())}>
          Add from a file…
        </Button>
        {ruleSet && (
          <>
            <Button
              size="small"
              onClick={() =>
                download(
                  `${safeFileName(ruleSet.name)}.json`,
                  new Blob([ruleSet.text], { type: 'application/json' }),
                )
              }
            >
              Export
            </Button>
            <Button size="small" onClick={() => attempt(remove(ruleSet.name))}>
              Delete
            </Button>
          </>
        )}
      </Stack>
    </FormDialog>
  );
}
