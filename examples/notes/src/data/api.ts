export type * from '../../../server/api'

interface Request {
  method?: string
  body?: object
  signal?: AbortSignal
}

/** Calls the notes API. A refusal throws, with the server's explanation as its message. */
export async function api<Reply>(path: string, { body, ...init }: Request = {}): Promise<Reply> {
  const response = await fetch(`/api${path}`, { ...init, body: JSON.stringify(body) })
  const reply = await response.json()
  if (!response.ok) throw new Error(reply.message)
  return reply
}

export function explain(error: Error) {
  return error.message
}
