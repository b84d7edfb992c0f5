import type { InputOf, Method, OutputOf, Reply } from '../../shared/api.ts';

const UNREACHABLE =
  'Bidbench is not answering. If it was stopped, start it again and open the address that it prints.';

/** The project on show, as the workbench last told it. */
let project: string | null | undefined;

async function overHttp(json: string): Promise<string> {
  const response = await fetch('api', { method: 'POST', body: json }).catch(() => {
    throw new Error(UNREACHABLE);
  });
  const text = await response.text();
  if (!response.ok) throw new Error(text);
  return text;
}

export async function call<M extends Method>(method: M, input: InputOf<M>): Promise<OutputOf<M>> {
  const send = window.bidbench?.request ?? overHttp;
  const reply = JSON.parse(await send(JSON.stringify({ method, input, project }))) as Reply;
  if ('error' in reply) throw new Error(reply.error);
  if (method === 'app.state') project = (reply.output as OutputOf<'app.state'>).project?.path ?? null;
  return reply.output as OutputOf<M>;
}
