import { FormControlLabel, ListItemText, MenuItem, Radio, RadioGroup, TextField } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { InputOf } from '../../shared/api/api.ts';
import type { ReportFormat } from '../../shared/project/project.ts';
import { FormDialog } from '../components/FormDialog.tsx';

export type OtherVersion = Pick<InputOf<'reports.export'>, 'format' | 'version'>;
type Version = NonNullable<OtherVersion['version']>;

const VERSIONS: readonly { version: Version; label: string; help: string }[] = [
  {
    version: 'public',
    label: 'Public version',
    help: 'The rule, the winners with their packages and payments, and the revenue. It has no bids, losers, notes or explanations.',
  },
  {
    version: 'notice',
    label: 'A notice for each winner',
    help: "A zip file with a notice for each. A notice has the rule and that winner's own package, bid and payment.",
  },
  {
    version: 'whole',
    label: 'The whole report in sections',
    help: 'A spreadsheet with a section for each run, and several tables in each. It has every bid.',
  },
];

const FORMATS: readonly (readonly [ReportFormat, string])[] = [
  ['html', 'Web page'],
  ['xlsx', 'Excel workbook'],
  ['csv', 'CSV'],
];

interface Props {
  readonly ofOneRun: boolean;
  readonly onClose: (chosen?: OtherVersion) => void;
}

export function OtherVersionsDialog({ ofOneRun, onClose }: Props): ReactElement {
  const [version, setVersion] = useState<Version>(ofOneRun ? 'public' : 'whole');
  const [wanted, setWanted] = useState<ReportFormat>('html');
  const formats = FORMATS.filter(([format]) => version !== 'whole' || format !== 'html');
  const [format] = formats.find(([each]) => each === wanted) ?? formats[0];
  return (
    <FormDialog
      title="Export another version"
      verb="Export"
      wide
      onSubmit={() => onClose({ version, format })}
      onClose={() => onClose()}
    >
      <RadioGroup aria-label="Version" value={version} onChange={(_, value) => setVersion(value as Version)}>
        {VERSIONS.map((each) => {
          const needsOneRun = !ofOneRun && each.version !== 'whole';
          const help = needsOneRun ? "This is of one run. Export it from that run's report." : each.help;
          return (
            <FormControlLabel
              key={each.version}
              value={each.version}
              disabled={needsOneRun}
              control={<Radio />}
              label={<ListItemText primary={each.label} secondary={help} />}
            />
          );
        })}
      </RadioGroup>
      <TextField
        select
        label="Format"
        value={format}
        onChange={({ target }) => setWanted(target.value as ReportFormat)}
      >
        {formats.map(([each, label]) => (
          <MenuItem key={each} value={each}>
            {label}
          </MenuItem>
        ))}
      </TextField>
    </FormDialog>
  );
}
