import ArrowUpward from '@mui/icons-material/ArrowUpward';
import DescriptionOutlined from '@mui/icons-material/DescriptionOutlined';
import FolderOutlined from '@mui/icons-material/FolderOutlined';
import {
  ListItemIcon,
  ListItemText,
  MenuItem,
  MenuList,
  Paper,
  Stack,
  TextField,
  Typography,
} from '@mui/material';
import { useState } from 'react';
import type { ReactElement } from 'react';
import { isProjectFile, PROJECT_EXTENSION } from '../../shared/project.ts';
import { useApi } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Pending } from '../components/Pending.tsx';
import { confirm } from './dialogs.tsx';

export interface FileRequest {
  readonly title: string;
  readonly verb: string;
  readonly purpose: 'open' | 'save';
  readonly name: string;
  readonly mayReplace?: boolean;
  readonly onChoose: (path: string, replace: boolean) => Promise<void>;
}

const ABSOLUTE = /^([/\\]|[a-z]:)/i;

/** Stands in for the system's file dialog under the browser host. */
export function FileDialog({
  title,
  verb,
  name: suggested,
  mayReplace,
  onChoose,
  onClose,
}: FileRequest & { onClose: () => void }): ReactElement {
  const [trail, setTrail] = useState<readonly string[]>([]);
  const [name, setName] = useState(suggested);
  const { data: folder, error } = useApi('files.list', { path: trail.at(-1) });
  const inside = (entry: string): string =>
    folder ? folder.path.replace(/[/\\]$/, '') + folder.separator + entry : entry;
  const up = folder ? folder.parent : trail.at(-2);

  async function submit(): Promise<void> {
    const typed = name.trim();
    if (typed === '') throw new Error('Give the name of a project.');
    const file = isProjectFile(typed) ? typed : `${typed}.${PROJECT_EXTENSION}`;
    const replace = mayReplace === true && folder?.projects.includes(file) === true;
    if (replace && !(await confirm(`Replace ${file}?`, 'The project of that name will be lost.', 'Replace')))
      return;
    await onChoose(ABSOLUTE.test(file) ? file : inside(file), replace);
    onClose();
  }

  return (
    <FormDialog wide title={title} verb={verb} onSubmit={submit} onClose={onClose}>
      <TextField
        autoFocus
        label="Name"
        value={name}
        helperText="A name in the folder below, or a full path."
        onChange={(event) => setName(event.target.value)}
        onFocus={(event) => event.target.select()}
      />
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
        <IconAction
          label="Up one folder"
          disabled={folder?.parent === null}
          onClick={() => setTrail(up ? [...trail, up] : [])}
        >
          <ArrowUpward />
        </IconAction>
        <Typography variant="body2" sx={{ overflowWrap: 'anywhere' }}>
          {folder?.path ?? trail.at(-1)}
        </Typography>
      </Stack>
      <Paper
        variant="outlined"
        sx={{ height: 230, overflow: 'auto', display: 'flex', flexDirection: 'column' }}
      >
        {!folder ? (
          <Pending error={error} />
        ) : folder.folders.length + folder.projects.length === 0 ? (
          <Typography color="textSecondary" sx={{ m: 'auto' }}>
            This folder has no projects.
          </Typography>
        ) : (
          <MenuList aria-label="Folders and projects">
            {[...folder.folders, ...folder.projects].map((entry, index) => {
              const isFolder = index < folder.folders.length;
              return (
                <MenuItem
                  key={entry}
                  selected={entry === name}
                  onClick={() => (isFolder ? setTrail([...trail, inside(entry)]) : setName(entry))}
                >
                  <ListItemIcon>
                    {isFolder ? <FolderOutlined /> : <DescriptionOutlined color="primary" />}
                  </ListItemIcon>
                  <ListItemText>{entry}</ListItemText>
                </MenuItem>
              );
            })}
          </MenuList>
        )}
      </Paper>
    </FormDialog>
  );
}
