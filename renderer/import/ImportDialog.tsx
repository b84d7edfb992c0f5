import { Alert, AlertTitle, Box, Button, LinearProgress } from '@mui/material';
import { useDeferredValue, useState } from 'react';
import type { ReactElement } from 'react';
import { withAnswer } from '../../shared/input/importing.ts';
import type { ReadOptions } from '../../shared/input/importing.ts';
import type { JobWatcher } from '../api/jobs.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { corrected } from './corrections.ts';
import { LayoutFields } from './LayoutFields.tsx';
import { Questions } from './Questions.tsx';
import type { FileToRead } from './readFile.ts';
import { SourceTable } from './SourceTable.tsx';
import { Understood } from './Understood.tsx';
import { usePreview } from './usePreview.ts';

interface Props {
  readonly file: FileToRead;
  readonly onImport: (options: ReadOptions, watcher: JobWatcher) => Promise<unknown>;
  readonly onClose: () => void;
}

function Lines(props: {
  severity: 'error' | 'warning';
  title: string;
  lines: readonly string[];
}): ReactElement | false {
  return (
    props.lines.length > 0 && (
      <Alert severity={props.severity}>
        <AlertTitle>{props.title}</AlertTitle>
        <Box component="ul" sx={{ m: 0, pl: 2, overflowWrap: 'anywhere' }}>
          {props.lines.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </Box>
      </Alert>
    )
  );
}

/** Shows what a file was taken to say. Nothing changes until Import. */
export function ImportDialog({ file, onImport, onClose }: Props): ReactElement {
  const [options, setOptions] = useState<ReadOptions>({});
  const { data, error, isFetching: isReading } = usePreview(file, options);
  // React draws a deferred value in slices, so that the page answers while the preview's many fields are made.
  const preview = useDeferredValue(data);
  const isFetching = isReading || preview !== data;
  const onChange = (change: ReadOptions): void => setOptions(corrected(options, change));
  const format = preview?.layout.format;
  const { problems = [], questions = [] } = preview ?? {};
  const faults = problems.filter((problem) => !questions.some(({ text }) => text === problem));
  const isCorrected = Object.values(options).some((value) => value !== undefined);
  return (
    <FormDialog
      title={
        file.into
          ? `Add the bids of ${file.fileName}`
          : `Import ${file.fileName}${format ? ` as ${format}` : ''}`
      }
      verb={file.into ? 'Add' : 'Import'}
      note={file.into && "Of a bidder's bids on one package, the highest is kept."}
      wide="lg"
      disabled={!isFetching && !preview?.understood}
      onClose={onClose}
      onSubmit={(watcher) => onImport(options, watcher).then(onClose)}
    >
      {preview && (
        <LayoutFields preview={preview} options={options} onChange={onChange}>
          {isCorrected && <Button onClick={() => setOptions({})}>Start again</Button>}
        </LayoutFields>
      )}
      <LinearProgress
        aria-label="Reading the file"
        sx={{ visibility: isFetching ? 'visible' : 'hidden', my: '4px !important' }}
      />
      <Box sx={{ display: 'grid', gap: 1.5, mt: '0 !important' }}>
        <Questions
          questions={questions}
          busy={isFetching}
          onAnswer={(answer) => setOptions(withAnswer(options, answer))}
        />
        <Lines
          severity="error"
          title="This cannot be imported yet"
          lines={error ? [error.message] : faults}
        />
        <Lines severity="warning" title="What was assumed" lines={preview?.warnings ?? []} />
        <Box
          sx={{
            display: 'flex',
            gap: 3,
            minWidth: 0,
            '& > :first-of-type': { flex: 3, minWidth: 0 },
            '& > *': { flex: 2 },
          }}
        >
          {preview && <SourceTable preview={preview} options={options} onChange={onChange} />}
          {preview?.understood && <Understood {...preview.understood} />}
        </Box>
      </Box>
    </FormDialog>
  );
}
