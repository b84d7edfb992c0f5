import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import { Button, List, ListItem, ListItemButton, ListItemText } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { findById } from '../../shared/parameters/parameters.ts';
import { entrantText } from '../../shared/studies/entrants.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { call } from '../api/call.ts';
import { Observable, useObservable } from '../api/observable.ts';
import { useCatalogue } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { fieldIn } from './fieldIn.ts';
import { QuestionForm } from './QuestionForm.tsx';
import type { FormProps } from './QuestionForm.tsx';

/** One list serves every auction, so that the same race can be run on each. It is undefined until it is edited. */
const editedEntrants = new Observable<readonly ParameterValues[] | undefined>(undefined);

function EntrantDialog({
  auctionId,
  title,
  initial,
  onKeep,
  onClose,
}: {
  auctionId: string;
  title: string;
  initial: ParameterValues;
  onKeep: (entrant: ParameterValues) => void;
  onClose: () => void;
}): ReactElement {
  const parameters = findById(useCatalogue().mechanisms, 'pay-as-bid', 'mechanism')
    .parameters.filter(({ key, onlyWith }) => (onlyWith?.key ?? key) === 'solver')
    .map((parameter) => ({ ...parameter, rare: false }));
  const [typed, setTyped] = useState<Typed>(
    Object.fromEntries(Object.entries(initial).map(([key, value]) => [key, String(value)])),
  );
  const keep = async (): Promise<void> => {
    const entrant = valuesOf(parameters, typed);
    // The request fails, with the reason, if this search cannot solve the auction.
    await call('auctions.guarantees', { auctionId, mechanism: 'pay-as-bid', parameters: entrant });
    onKeep(entrant);
    onClose();
  };
  return (
    <FormDialog wide title={title} verb="Keep" onSubmit={keep} onClose={onClose}>
      <ParameterFields parameters={parameters} typed={typed} onChange={setTyped} />
    </FormDialog>
  );
}

export function RaceForm({ auctionId, study, onAsk }: FormProps): ReactElement {
  const { most, default: usual } = fieldIn(study, 'entrants', 'configurations');
  const seconds = fieldIn(study, 'seconds', 'number');
  const entrants = useObservable(editedEntrants) ?? usual;
  const [edited, setEdited] = useState<number>();
  const [typed, setTyped] = useState<Typed>({});
  const question = (): Question => ({ kind: study.kind, entrants, ...valuesOf([seconds], typed) });
  return (
    <>
      <QuestionForm study={study} onSubmit={() => onAsk(question)}>
        <List dense disablePadding aria-label="Searches">
          {entrants.map((entrant, index) => (
            <ListItem
              key={index}
              disablePadding
              secondaryAction={
                entrants.length > 1 && (
                  <IconAction
                    label={`Remove search ${index + 1}`}
                    onClick={() => editedEntrants.set(entrants.toSpliced(index, 1))}
                  >
                    <Close />
                  </IconAction>
                )
              }
            >
              <ListItemButton onClick={() => setEdited(index)}>
                <ListItemText primary={`${index + 1}. ${entrantText(entrant)}`} />
              </ListItemButton>
            </ListItem>
          ))}
        </List>
        <Button
          startIcon={<Add />}
          disabled={entrants.length >= most}
          onClick={() => setEdited(entrants.length)}
          sx={{ alignSelf: 'start' }}
        >
          Add a search
        </Button>
        <ParameterFields parameters={[seconds]} typed={typed} onChange={setTyped} />
      </QuestionForm>
      {edited !== undefined && (
        <EntrantDialog
          auctionId={auctionId}
          title={`Search ${edited + 1}`}
          initial={entrants.at(edited) ?? usual[0]}
          onKeep={(entrant) => editedEntrants.set(entrants.toSpliced(edited, 1, entrant))}
          onClose={() => setEdited(undefined)}
        />
      )}
    </>
  );
}
