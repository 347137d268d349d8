import { fetchJson, HttpError, onlineManager, type FetchJsonInit } from 'freshet-query/react'
import type { Problem } from '../../../server/api'

export type * from '../../../server/api'

/** `fetch` fails in this way when no answer comes. */
const isUnanswered = (error: unknown): boolean => error instanceof TypeError

async function request<Reply>(path: string, init: FetchJsonInit<Reply>) {
  try {
    return await fetchJson<Reply>(`/api${path}`, init)
  } catch (error) {
    // A page that opens with no network gets no event to say so. `onLine` alone will not do, since
    // a server on this machine answers without one.
    if (isUnanswered(error) && !navigator.onLine) onlineManager.setOnline(false)
    throw error
  }
}

export function get<Reply>(path: string, signal?: AbortSignal) {
  return request<Reply>(path, { signal })
}

/** With an idempotency key, the server applies the write once however often it is sent. */
export function send<Reply>(method: string, path: string, body?: object, idempotencyKey?: string) {
  const headers = idempotencyKey ? { 'Idempotency-Key': idempotencyKey } : undefined
  return request<Reply>(path, { method, headers, json: body })
}

/** A refresh token works once, so `keepalive` sees that a reload does not lose the next one. */
export const renewToken = () => request('/login/refresh', { method: 'POST', keepalive: true })

export const isLoggedOut = (error: unknown) => error instanceof HttpError && error.status === 401

/** What the server said of a request that it refused. */
export function problemOf(error: unknown) {
  return error instanceof HttpError ? (error.body as Partial<Problem> | null) : null
}

export function explain(error: Error) {
  if (isUnanswered(error)) return 'The server is out of reach.'
  return problemOf(error)?.message ?? error.message
}
