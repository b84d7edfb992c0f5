import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import { Alert, Box, Button, Paper, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { ChosenFile } from '../../shared/api/rules.ts';
import { call } from '../api/call.ts';
import { attempt } from '../app/notices.ts';
import { IconAction } from '../components/IconAction.tsx';
import { addRule } from '../rules/addRule.tsx';
import { rereadRuleFiles, useRuleFiles } from '../rules/ruleFiles.ts';
import { CARD_GRID, MechanismCard } from './MechanismCard.tsx';
import type { RunForm } from './useRunForm.ts';

function FileLine({ file }: { file: ChosenFile }): ReactElement {
  const remove = (): void => attempt(call('rules.remove', { path: file.path }).then(rereadRuleFiles));
  return (
    <Stack direction="row" spacing={1} sx={{ alignItems: 'center', mt: 1 }}>
      <Typography variant="caption" color="textSecondary" sx={{ flex: 1, overflowWrap: 'anywhere' }}>
        {file.path}
      </Typography>
      <IconAction label={`Remove the rule ${file.id} from this list`} onClick={remove}>
        <Close />
      </IconAction>
    </Stack>
  );
}

function BrokenRule({ file, error }: { file: ChosenFile; error: string }): ReactElement {
  return (
    <Paper component="section" aria-label={file.id} variant="outlined" sx={{ p: 2 }}>
      <Alert severity="error" sx={{ overflowWrap: 'anywhere' }}>
        {error}
      </Alert>
      <FileLine file={file} />
    </Paper>
  );
}

/** Someone who has no rule of their own sees only the button. */
export function OwnRules({ auctionId, form }: { auctionId: string; form: RunForm }): ReactElement {
  const files = useRuleFiles();
  const add = async (): Promise<void> => {
    const id = await addRule(
      'Add a payment rule',
      'To see how to write one, choose Help > Manual, and then "A payment rule of your own".',
    );
    if (id !== undefined) form.tick(id);
  };
  return (
    <Box>
      {files.length > 0 && (
        <>
          <Typography variant="h2" sx={{ px: 1, py: 0.75 }}>
            Your payment rules
          </Typography>
          <Box sx={CARD_GRID}>
            {files.map((file) =>
              'error' in file ? (
                <BrokenRule key={file.path} file={file} error={file.error} />
              ) : (
                <MechanismCard key={file.path} auctionId={auctionId} mechanism={file.mechanism} form={form}>
                  <FileLine file={file} />
                </MechanismCard>
              ),
            )}
          </Box>
        </>
      )}
      <Button
        color="inherit"
        startIcon={<Add />}
        onClick={() => attempt(add())}
        sx={{ color: 'text.secondary' }}
      >
        Add a payment rule from a file…
      </Button>
    </Box>
  );
}
