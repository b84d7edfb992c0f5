import { Button, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { ProjectView } from '../../shared/project.ts';
import { useEditor } from '../api/editors.ts';
import { runCommand } from '../app/commands.tsx';
import { usePlace } from '../app/place.ts';
import { EmptyState } from '../components/EmptyState.tsx';
import { Pending } from '../components/Pending.tsx';
import { AuctionScreen } from './AuctionScreen.tsx';
import { Sidebar } from './Sidebar.tsx';

function OpenAuction({ auctionId }: { auctionId: string }): ReactElement {
  const place = usePlace();
  const { data: editor, error } = useEditor(auctionId);
  // The address may still name an auction of another project.
  const { tab, runId } = place.auctionId === auctionId ? place : { tab: 'Bids' as const, runId: undefined };
  return editor ? (
    <AuctionScreen auctionId={auctionId} editor={editor} tab={tab} runId={runId} />
  ) : (
    <Pending error={error} />
  );
}

export function ProjectScreen({ project }: { project: ProjectView }): ReactElement {
  const { auctionId } = usePlace();
  const current = project.auctions.find(({ id }) => id === auctionId) ?? project.auctions.at(0);
  return (
    <Stack direction="row" sx={{ flex: 1, minHeight: 0 }}>
      <Sidebar project={project} currentId={current?.id} />
      <Stack component="main" sx={{ flex: 1, minWidth: 0 }}>
        {current ? (
          <OpenAuction key={current.id} auctionId={current.id} />
        ) : (
          <>
            <Typography variant="h1" sx={{ px: 2.5, pt: 1.5 }}>
              {project.name}
            </Typography>
            <EmptyState
              title="This project has no auction yet"
              advice="Type bids into a grid, import them from a CSV, JSON or CATS file, or generate them at random."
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
