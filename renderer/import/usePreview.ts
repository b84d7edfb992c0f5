import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { UseQueryResult } from '@tanstack/react-query';
import { useId } from 'react';
import type { ImportPreview, ReadOptions } from '../../shared/input/importing.ts';
import { readFile } from './readFile.ts';
import type { FileToRead } from './readFile.ts';

/** The last preview stays while the next is read, so that the fields do not vanish under the user. */
export function usePreview(file: FileToRead, options: ReadOptions): UseQueryResult<ImportPreview> {
  // In the key instead of the file, which may be too large to hash.
  const dialog = useId();
  return useQuery({
    queryKey: ['preview', dialog, options],
    queryFn: ({ signal }) => readFile('preview', file, options, { signal }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
}
