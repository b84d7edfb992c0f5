import { keepPreviousData, useQuery } from '@tanstack/react-query';
import type { UseQueryResult } from '@tanstack/react-query';
import { useId } from 'react';
import type { ImportPreview, ReadOptions } from '../../shared/importing.ts';
import { call } from '../api/call.ts';

export interface FileToRead {
  readonly fileName: string;
  readonly base64: string;
}

/** The last preview stays while the next is read, so that the fields do not vanish under the user. */
export function usePreview(file: FileToRead, options: ReadOptions): UseQueryResult<ImportPreview> {
  // In the key instead of the file, which may be too large to hash.
  const dialog = useId();
  return useQuery({
    queryKey: ['preview', dialog, options],
    queryFn: () => call('auctions.preview', { ...file, options }),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
  });
}
