import { fetchJson, HttpError } from 'freshet-query/react'
import type { Problem } from '../../../server/api'

export type * from '../../../server/api'

export function get<Reply>(path: string, signal?: AbortSignal) {
  return fetchJson<Reply>(`/api${path}`, { signal })
}

/** With an idempotency key, the server applies the write once however often it is sent. */
export function send<Reply>(method: string, path: string, body?: object, idempotencyKey?: string) {
  const headers = new Headers({ 'Content-Type': 'application/json' })
  if (idempotencyKey) headers.set('Idempotency-Key', idempotencyKey)
  return fetchJson<Reply>(`/api${path}`, { method, headers, body: JSON.stringify(body) })
}

/** What the server said of a request that it refused. */
export function problemOf(error: unknown) {
  return error instanceof HttpError ? (error.body as Partial<Problem> | null) : null
}

export function explain(error: Error) {
  return problemOf(error)?.message ?? error.message
}
