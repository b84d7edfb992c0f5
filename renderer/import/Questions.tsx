import { Alert, Box, ButtonBase, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import type { Question, ReadOptions } from '../../shared/input/importing.ts';

interface Props {
  readonly questions: readonly Question[];
  /** While the last answer is being read, so that a second click cannot answer the next question. */
  readonly busy?: boolean;
  readonly onAnswer: (answer: ReadOptions) => void;
}

const CHOICE = {
  display: 'block',
  textAlign: 'left',
  px: 1.5,
  py: 0.75,
  border: 1,
  borderColor: 'divider',
  borderRadius: 1,
  bgcolor: 'background.paper',
  color: 'text.primary',
  '&:hover, &.Mui-focusVisible': {
    borderColor: 'primary.main',
    outline: '1px solid',
    outlineColor: 'primary.main',
  },
} as const;

/** Each reading that the file allows is a button, which shows what a row would then say. */
export function Questions({ questions, busy, onAnswer }: Props): ReactElement[] {
  return questions.map(({ text, choices }) => (
    <Alert key={text} severity="info" role="group" aria-label="Question" sx={{ overflowWrap: 'anywhere' }}>
      {text[0].toUpperCase() + text.slice(1)}
      <Box sx={{ display: 'flex', flexWrap: 'wrap', alignItems: 'stretch', gap: 1, m: '6px 1px 1px' }}>
        {choices.map(({ label, example, answer }) => (
          <ButtonBase
            key={label}
            disabled={busy}
            sx={CHOICE}
            onClick={({ detail }) => detail < 2 && onAnswer(answer)}
          >
            <Typography component="span" variant="subtitle2" sx={{ display: 'block' }}>
              {label[0].toUpperCase() + label.slice(1)}
            </Typography>
            {example && (
              <Typography component="span" variant="body2" color="text.secondary">
                {example}
              </Typography>
            )}
          </ButtonBase>
        ))}
      </Box>
    </Alert>
  ));
}
