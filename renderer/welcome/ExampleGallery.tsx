import { Box, Card, CardActionArea, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { BIDDER_COLOURS } from '../../shared/document/charts/colours.ts';
import { useCatalogue } from '../api/queries.ts';
import { attempt } from '../app/notices.ts';
import { openExample } from '../app/projectActions.ts';

export function ExampleGallery(): ReactElement {
  return (
    <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(auto-fill, minmax(300px, 1fr))', gap: 1 }}>
      {useCatalogue().examples.map(({ id, name, lesson }, index) => (
        <Card
          key={id}
          variant="outlined"
          sx={{ borderLeft: 4, borderLeftColor: BIDDER_COLOURS[index % BIDDER_COLOURS.length] }}
        >
          <CardActionArea
            onClick={() => attempt(openExample(id))}
            sx={{
              height: '100%',
              px: 2,
              py: 1,
              display: 'flex',
              flexDirection: 'column',
              alignItems: 'start',
              justifyContent: 'start',
              gap: 0.5,
            }}
          >
            <Typography variant="h3" component="span">
              {name}
            </Typography>
            <Typography variant="body2" component="span" color="textSecondary">
              {lesson}
            </Typography>
          </CardActionArea>
        </Card>
      ))}
    </Box>
  );
}
