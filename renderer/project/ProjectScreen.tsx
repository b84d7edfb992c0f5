import { Button, Stack, Typography } from '@mui/material';
import { useDeferredValue } from 'react';
import type { ReactElement } from 'react';
import type { ProjectView, StoredScenario } from '../../shared/project/project.ts';
import { useEditor } from '../api/editors.ts';
import { runCommand } from '../app/commands.tsx';
import { usePlace } from '../app/place.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Pending } from '../components/Pending.tsx';
import { ExperimentScreen } from '../experiment/ExperimentScreen.tsx';
import { AuctionScreen } from './AuctionScreen.tsx';
import { Sidebar } from './Sidebar.tsx';

const MANY_BIDS = 20_000;

function OpenAuction({
  auctionId,
  scenario,
}: {
  auctionId: string;
  scenario?: StoredScenario;
}): ReactElement {
  const place = usePlace();
  const { data: loaded, error } = useEditor(auctionId);
  // React draws a deferred value in slices, so that the page answers while a large auction's screen is made.
  const isDrawn = useDeferredValue(loaded) === loaded;
  const editor =
    loaded && (isDrawn || loaded.value.saved.auction.bids.length < MANY_BIDS) ? loaded : undefined;
  // The address may still name an auction of another project.
  const { tab, runIds } =
    place.auctionId === (scenario?.id ?? auctionId) ? place : { tab: 'Bids' as const, runIds: [] };
  return editor ? (
    <AuctionScreen auctionId={auctionId} scenario={scenario} editor={editor} tab={tab} runIds={runIds} />
  ) : (
    <Pending error={error} />
  );
}

export function ProjectScreen({ project }: { project: ProjectView }): ReactElement {
  const { auctionId, experimentId } = usePlace();
  const experiment =
    project.experiments.find(({ id }) => id === experimentId) ??
    (project.auctions.length === 0 ? project.experiments.at(-1) : undefined);
  const scenario = project.scenarios.find(({ id }) => id === auctionId);
  const current =
    project.auctions.find(({ id }) => id === (scenario?.auctionId ?? auctionId)) ?? project.auctions.at(0);
  return (
    <Stack direction="row" sx={{ flex: 1, minHeight: 0 }}>
      <Sidebar
        project={project}
        currentId={(experiment ?? scenario ?? current)?.id}
        openId={experiment ? undefined : current?.id}
      />
      <Stack component="main" sx={{ flex: 1, minWidth: 0 }}>
        {experiment ? (
          <ExperimentScreen key={experiment.id} id={experiment.id} />
        ) : current ? (
          <OpenAuction key={(scenario ?? current).id} auctionId={current.id} scenario={scenario} />
        ) : (
          <>
            <Typography variant="h1" sx={{ px: 2.5, pt: 1.5 }}>
              {project.name}
            </Typography>
            <EmptyState
              title="This project has no auction yet"
              advice="Type bids into a grid, import them from a spreadsheet or a benchmark file, or generate them at random."
            >
              <Button variant="contained" onClick={() => runCommand('new-auction')}>
                Type bids
              </Button>
              <Button onClick={() => runCommand('import')}>Import bids</Button>
              <Button onClick={() => runCommand('generate')}>Generate an auction</Button>
            </EmptyState>
          </>
        )}
      </Stack>
    </Stack>
  );
}
