import { MenuItem, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { InputOf } from '../../shared/api/api.ts';
import { BID_COUNT, BIDDER_COUNT, GOOD_COUNT, SEED } from '../../shared/parameters/commonParameters.ts';
import { findById } from '../../shared/parameters/parameters.ts';
import type { JobWatcher } from '../api/jobs.ts';
import { useCatalogue } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { problemOf, valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { GeneratePreview } from './GeneratePreview.tsx';

interface Props {
  readonly onGenerate: (input: InputOf<'auctions.generate'>, watcher: JobWatcher) => Promise<unknown>;
  readonly onClose: () => void;
}

export function GenerateDialog({ onGenerate, onClose }: Props): ReactElement {
  const { generators } = useCatalogue();
  const [distribution, setDistribution] = useState(generators[0].id);
  const [typed, setTyped] = useState<Typed>({});
  const generator = findById(generators, distribution, 'distribution');
  const usualFields = [GOOD_COUNT, BID_COUNT, ...(generator.takesBidders ? [BIDDER_COUNT] : [])];
  const common = [...(generator.sizeFields ?? usualFields), SEED];
  const fields = [...common, ...generator.parameters];

  function request(): InputOf<'auctions.generate'> {
    const { goods, bids, bidders, seed } = valuesOf(common, typed) as Record<string, number>;
    return {
      distribution,
      size: { goods, bids, bidders },
      seed,
      parameters: valuesOf(generator.parameters, typed),
    };
  }

  async function submit(watcher: JobWatcher): Promise<void> {
    await onGenerate(request(), watcher);
    onClose();
  }

  return (
    <FormDialog wide="md" title="Generate an auction" verb="Generate" onSubmit={submit} onClose={onClose}>
      <TextField
        select
        label="Distribution"
        value={distribution}
        helperText={generator.summary}
        onChange={(event) => setDistribution(event.target.value)}
      >
        {generators.map(({ id, name }) => (
          <MenuItem key={id} value={id}>
            {name}
          </MenuItem>
        ))}
      </TextField>
      <GeneratePreview request={problemOf(fields, typed) ? undefined : request()} />
      <ParameterFields parameters={fields} typed={typed} onChange={setTyped} />
    </FormDialog>
  );
}
