/** @import { MiddlewareHandler } from 'hono' */
/** @import { LoggedRequest, Settings } from '../api.js' */
import { setTimeout as sleep } from 'node:timers/promises'
import { Refusal } from './refusal.js'

/**
 * Stands between a request and its route. It may wait before or after `handle`, or answer itself.
 * @typedef {(request: LoggedRequest, handle: () => Promise<void>) => Promise<Response | void>} Interceptor
 */

/**
 * Makes the network slow and unreliable. Half of the latency comes after the route has run, so a
 * client can lose the reply to a write that was applied, as it can on a real network.
 * @param {Settings} settings
 * @returns {MiddlewareHandler}
 */
export function simulateNetwork(settings) {
  return async (context, next) => {
    const { latencyMs, failureRate } = settings
    const travel = () => latencyMs > 0 && sleep(latencyMs / 2, undefined, { ref: false })
    // Read now, since the body of a request is gone once its client is.
    await context.req.text()
    await travel()
    if (Math.random() < failureRate) {
      await travel()
      throw new Refusal(503, 'The server failed on purpose. Lower its failure rate, or try again.')
    }
    await next()
    await travel()
  }
}

/**
 * @param {Settings} settings
 * @returns {MiddlewareHandler}
 */
export function refuseWritesIfSet(settings) {
  return async ({ req }, next) => {
    if (settings.refusesWrites && !['GET', 'HEAD'].includes(req.method)) {
      throw new Refusal(403, 'The server is set to refuse writes. Turn that off, and try again.')
    }
    await next()
  }
}

/**
 * @param {Set<Interceptor>} interceptors
 * @returns {MiddlewareHandler<{ Variables: { logged: LoggedRequest } }>}
 */
export function runInterceptors(interceptors) {
  return (context, next) => {
    /** @type {(remaining: Interceptor[]) => Promise<void>} */
    const run = async ([first, ...rest]) => {
      // `next` resolves to Hono's context, which must not be taken for an interceptor's response.
      if (!first) return void (await next())
      const response = await first(context.get('logged'), () => run(rest))
      if (response) context.res = response
    }
    return run([...interceptors])
  }
}
