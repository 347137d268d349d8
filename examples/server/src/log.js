/** @import { HttpBindings } from '@hono/node-server' */
/** @import { MiddlewareHandler } from 'hono' */
/** @import { Log, LoggedRequest } from '../api.js' */

const MAX_ENTRIES = 2000

/**
 * @template Entry
 * @param {Entry[]} entries
 * @param {Entry} entry
 */
export function append(entries, entry) {
  if (entries.push(entry) > MAX_ENTRIES) entries.shift()
}

/**
 * @param {Log} log
 * @returns {MiddlewareHandler<{ Bindings: HttpBindings, Variables: { logged: LoggedRequest } }>}
 */
export function logRequests(log) {
  return async (context, next) => {
    const { incoming, outgoing } = context.env
    /** @type {LoggedRequest} */
    const logged = {
      method: context.req.method,
      url: incoming.url ?? '',
      idempotencyKey: context.req.header('Idempotency-Key'),
      startedAt: Date.now(),
      aborted: false,
    }
    append(log.requests, logged)
    context.set('logged', logged)
    outgoing.once('close', () => (logged.aborted = !outgoing.writableEnded))
    await next()
    logged.status = context.res.status
    logged.endedAt = Date.now()
  }
}
