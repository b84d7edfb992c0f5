import Add from '@mui/icons-material/Add';
import Close from '@mui/icons-material/Close';
import { Button, List, ListItem, ListItemButton, ListItemText } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { ParameterValues } from '../../shared/outcome/outcome.ts';
import { findById } from '../../shared/parameters/parameters.ts';
import { entrantText, MOST_ENTRANTS, RACE_SECONDS, USUAL_ENTRANTS } from '../../shared/studies/studies.ts';
import type { Question } from '../../shared/studies/studies.ts';
import { call } from '../api/call.ts';
import { Observable, useObservable } from '../api/observable.ts';
import { useCatalogue } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { ParameterFields } from '../components/ParameterFields.tsx';
import { valuesOf } from '../components/parameterForm.ts';
import type { Typed } from '../components/parameterForm.ts';
import { QuestionForm } from './questionForms.tsx';
import type { FormProps } from './questionForms.tsx';

/** One list for every auction, so that the same race can be run on each. */
const field = new Observable<readonly ParameterValues[]>(USUAL_ENTRANTS);

function EntrantDialog({
  auctionId,
  index,
  onClose,
}: {
  auctionId: string;
  index: number;
  onClose: () => void;
}): ReactElement {
  const parameters = findById(useCatalogue().mechanisms, 'pay-as-bid', 'mechanism')
    .parameters.filter(({ key, onlyWith }) => (onlyWith?.key ?? key) === 'solver')
    .map((parameter) => ({ ...parameter, rare: false }));
  const [typed, setTyped] = useState<Typed>(
    Object.fromEntries(
      Object.entries(field.value.at(index) ?? USUAL_ENTRANTS[0]).map(([key, value]) => [key, String(value)]),
    ),
  );
  const keep = async (): Promise<void> => {
    const entrant = valuesOf(parameters, typed);
    await call('auctions.guarantees', { auctionId, mechanism: 'pay-as-bid', parameters: entrant });
    field.set(field.value.toSpliced(index, 1, entrant));
    onClose();
  };
  return (
    <FormDialog wide title={`Search ${index + 1}`} verb="Keep" onSubmit={keep} onClose={onClose}>
      <ParameterFields parameters={parameters} typed={typed} onChange={setTyped} />
    </FormDialog>
  );
}

export function RaceForm({ auctionId, onAsk }: FormProps): ReactElement {
  const entrants = useObservable(field);
  const [edited, setEdited] = useState<number>();
  const [typed, setTyped] = useState<Typed>({});
  const question = (): Question => ({
    kind: 'race',
    entrants,
    seconds: Number(valuesOf([RACE_SECONDS], typed).seconds),
  });
  return (
    <>
      <QuestionForm
        intro="Races ways of finding the winners. Click a search to change its techniques."
        verb="Race"
        onSubmit={() => onAsk(question)}
      >
        <List dense disablePadding aria-label="Searches">
          {entrants.map((entrant, index) => (
            <ListItem
              key={index}
              disablePadding
              secondaryAction={
                entrants.length > 1 && (
                  <IconAction
                    label={`Remove search ${index + 1}`}
                    onClick={() => field.set(entrants.toSpliced(index, 1))}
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
          disabled={entrants.length >= MOST_ENTRANTS}
          onClick={() => setEdited(entrants.length)}
          sx={{ alignSelf: 'start' }}
        >
          Add a search
        </Button>
        <ParameterFields parameters={[RACE_SECONDS]} typed={typed} onChange={setTyped} />
      </QuestionForm>
      {edited !== undefined && (
        <EntrantDialog auctionId={auctionId} index={edited} onClose={() => setEdited(undefined)} />
      )}
    </>
  );
}
