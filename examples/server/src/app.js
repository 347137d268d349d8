/** @import { MiddlewareHandler } from 'hono' */
/** @import { Database } from 'node-sqlite3-wasm' */
/** @import { Log, Settings } from '../api.js' */
/** @import { Interceptor } from './conditions.js' */
import { extname } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { runInterceptors, simulateNetwork } from './conditions.js'
import { logRequests } from './log.js'
import { Refusal } from './refusal.js'
import { controlRoutes, noteRoutes } from './routes.js'

const LOOPBACK_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/

/**
 * The API has no login, so a page from the internet must not reach it through the user's browser.
 * @type {MiddlewareHandler}
 */
async function refuseOtherSites({ req }, next) {
  const origins = [new URL(req.url).origin, req.header('Origin')]
  if (origins.some((origin) => origin && !LOOPBACK_ORIGIN.test(origin))) {
    throw new Refusal(403, 'This server answers pages on localhost or 127.0.0.1 only.')
  }
  await next()
}

/**
 * @param {object} parts
 * @param {Database} parts.db
 * @param {Settings} parts.settings
 * @param {Log} parts.log
 * @param {Set<Interceptor>} parts.interceptors
 * @param {string} [parts.staticDir]
 */
export function createApp({ db, settings, log, interceptors, staticDir }) {
  const app = new Hono()
  app.use(refuseOtherSites)
  app.use('/api/*', cors({ maxAge: 600 }), async (context, next) => {
    context.header('Cache-Control', 'no-store')
    await next()
  })
  // These come first so that they are never logged, slow or failing.
  app.route('/api', controlRoutes(settings, log))
  app.use('/api/*', logRequests(log), simulateNetwork(settings), runInterceptors(interceptors))
  app.route('/api', noteRoutes(db, log))
  app.all('/api/*', ({ req }) => {
    throw new Refusal(404, `There is no route ${req.method} ${req.path}. See the server's README.`)
  })

  if (staticDir) {
    const servePage = serveStatic({ root: staticDir, path: 'index.html' })
    app.use(serveStatic({ root: staticDir }))
    app.use((context, next) => (extname(context.req.path) ? next() : servePage(context, next)))
  }

  app.onError((error, context) => {
    if (error instanceof Refusal) return context.json(error.problem, error.status)
    if (!context.req.raw.signal.aborted) console.error(error)
    return context.json({ message: 'The server failed. Its console has the cause.' }, 500)
  })
  return app
}
