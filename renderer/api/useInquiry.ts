import { skipToken, useQuery } from '@tanstack/react-query';
import type { UseQueryResult } from '@tanstack/react-query';
import type { InputOf, OutputOf } from '../../shared/api/api.ts';
import { call } from './call.ts';

/** Asks once there is an input, and withdraws the question if its answer is no longer wanted. */
export function useInquiry<M extends 'inquiries.curve' | 'inquiries.rho'>(
  method: M,
  input: Omit<InputOf<M>, 'ticket'> | undefined,
): UseQueryResult<OutputOf<M>> {
  return useQuery<OutputOf<M>>({
    queryKey: [method, input],
    queryFn: input
      ? ({ signal }) => {
          const ticket = crypto.randomUUID();
          signal.addEventListener('abort', () => void call('inquiries.cancel', { ticket }).catch(() => {}));
          return call(method, { ...input, ticket } as InputOf<M>);
        }
      : skipToken,
  });
}
