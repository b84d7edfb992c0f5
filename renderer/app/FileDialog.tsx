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
import { useRef, useState } from 'react';
import type { MouseEvent, ReactElement } from 'react';
import type { FilePurpose } from '../../shared/api/app.ts';
import type { JobWatcher } from '../api/jobs.ts';
import { useApi } from '../api/queries.ts';
import { FormDialog } from '../components/FormDialog.tsx';
import { IconAction } from '../components/IconAction.tsx';
import { Pending } from '../components/Pending.tsx';
import { confirm } from './dialogs.tsx';
import { followTyped, inside, PROJECTS, SCRIPTS } from './typedPath.ts';

export interface FileRequest {
  readonly title: string;
  readonly verb: string;
  readonly purpose: FilePurpose;
  readonly name: string;
  readonly mayReplace?: boolean;
  readonly onChoose: (path: string, replace: boolean, watcher?: JobWatcher) => Promise<void>;
}

/** Stands in for the system's file dialog under the browser host. */
export function FileDialog({
  title,
  verb,
  purpose,
  name: suggested,
  mayReplace,
  onChoose,
  onClose,
}: FileRequest & { onClose: () => void }): ReactElement {
  const [trail, setTrail] = useState<readonly string[]>([]);
  const [name, setName] = useState(suggested);
  const { data: folder, error } = useApi('files.list', { path: trail.at(-1) });
  const clicked = useRef<string>(undefined);
  const kind = purpose === 'rule' ? SCRIPTS : PROJECTS;
  const entries = folder ? [...folder.folders, ...kind.among(folder)] : [];
  const up = folder ? folder.parent : trail.at(-2);

  async function submit(watcher: JobWatcher): Promise<void> {
    if (name.trim() === '') throw new Error(`Give the name of a ${kind.noun}.`);
    const { folder: place, file } = await followTyped(name.trim(), kind, folder);
    if (file === undefined) {
      setTrail([...trail, place.path]);
      return setName(suggested);
    }
    const replace = mayReplace === true && place.projects.includes(file);
    if (replace && !(await confirm(`Replace ${file}?`, 'The project of that name will be lost.', 'Replace')))
      return;
    await onChoose(inside(place, file), replace, watcher);
    onClose();
  }

  /** A folder opens at the first click, so the second of a double click lands on another entry. */
  function click(event: MouseEvent, path: string, entry: string, isFolder: boolean): void {
    if (event.detail > 1) {
      if (!isFolder && clicked.current === path) event.currentTarget.closest('form')?.requestSubmit();
      return;
    }
    clicked.current = path;
    if (isFolder) setTrail([...trail, path]);
    else setName(entry);
  }

  return (
    <FormDialog wide title={title} verb={verb} onSubmit={submit} onClose={onClose}>
      <TextField
        autoFocus
        label="Name"
        value={name}
        helperText="A name in the folder below, or a path. ~ is your home folder."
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
        ) : entries.length === 0 ? (
          <Typography color="textSecondary" sx={{ m: 'auto' }}>
            This folder has no {kind.noun}s.
          </Typography>
        ) : (
          <MenuList aria-label={`Folders and ${kind.noun}s`}>
            {entries.map((entry, index) => {
              const isFolder = index < folder.folders.length;
              return (
                <MenuItem
                  key={entry}
                  selected={entry === name}
                  onClick={(event) => click(event, inside(folder, entry), entry, isFolder)}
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
