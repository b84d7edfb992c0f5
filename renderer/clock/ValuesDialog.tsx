import { useState } from 'react';
import type { ReactElement } from 'react';
import { TRUE_VALUES } from '../../shared/clock/trueValues.ts';
import type { Document } from '../../shared/document/document.ts';
import { runJob } from '../api/jobs.ts';
import type { JobWatcher } from '../api/jobs.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { DialogAnswer } from './DialogAnswer.tsx';

interface Props {
  readonly id: string;
  readonly cell: number;
  readonly onClose: () => void;
}

export function ValuesDialog({ id, cell, onClose }: Props): ReactElement {
  const [typed, setTyped] = useState<Typed>({});
  const [document, setDocument] = useState<Document>();

  async function ask(watcher: JobWatcher): Promise<void> {
    setDocument(undefined);
    setDocument(
      await runJob('values', { id, cell, parameters: valuesOf(TRUE_VALUES.parameters, typed) }, watcher),
    );
  }

  function type(next: Typed): void {
    setTyped(next);
    setDocument(undefined);
  }

  return (
    <FormDialog wide="md" title="Ask the bidders" verb="Ask" onSubmit={ask} onClose={onClose}>
      <ParameterFields parameters={TRUE_VALUES.parameters} typed={typed} onChange={type} />
      {document && <DialogAnswer document={document} />}
    </FormDialog>
  );
}
