import ExpandMore from '@mui/icons-material/ExpandMore';
import { Box, Button, Card, CardActionArea, Stack, Typography } from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import type { Catalogue } from '../../shared/api/app.ts';
import { BIDDER_COLOURS } from '../../shared/document/charts/colours.ts';
import { useCatalogue } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { openExample } from '../app/projectActions.ts';

type Example = Catalogue['examples'][number];

function ExampleCard({ example, colour }: { example: Example; colour: string }): ReactElement {
  return (
    <Card variant="outlined" sx={{ borderLeft: 4, borderLeftColor: colour }}>
      <CardActionArea
        onClick={() => attempt(openExample(example.id))}
        sx={{
          px: 1.5,
          py: 1.25,
          minHeight: 104,
          display: 'flex',
          flexDirection: 'column',
          alignItems: 'start',
          justifyContent: 'start',
          gap: 0.5,
        }}
      >
        <Typography variant="h3" component="span">
          {example.name}
        </Typography>
        <Typography variant="body2" component="span" color="textSecondary">
          {example.lesson}
        </Typography>
      </CardActionArea>
    </Card>
  );
}

/** A column for each question. */
export function ExampleGallery(): ReactElement {
  const [showsAll, setShowsAll] = useState(false);
  const shown = useCatalogue()
    .examples.filter(({ featured }) => featured || showsAll)
    .toSorted((a, b) => Number(b.featured) - Number(a.featured));
  return (
    <>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(3, minmax(0, 1fr))', gap: 1.5 }}>
        {[...Map.groupBy(shown, ({ question }) => question)].map(([question, examples], index) => (
          <Stack key={question} spacing={1}>
            <Typography variant="h3" color="textSecondary">
              {question}
            </Typography>
            {examples.map((example) => (
              <ExampleCard key={example.id} example={example} colour={BIDDER_COLOURS[index]} />
            ))}
          </Stack>
        ))}
      </Box>
      {!showsAll && (
        <Button
          color="inherit"
          endIcon={<ExpandMore />}
          onClick={() => setShowsAll(true)}
          sx={{ mt: 1, ml: -1 }}
        >
          More examples
        </Button>
      )}
    </>
  );
}
