/** @import { MiddlewareHandler } from 'hono' */
/** @import { Log, Settings } from '../api.js' */
/** @import { Interceptor } from './conditions.js' */
/** @import { Logins } from './logins.js' */
/** @import { Notebook } from './notebook.js' */
/** @import { Visit } from './routes.js' */
import { extname } from 'node:path'
import { serveStatic } from '@hono/node-server/serve-static'
import { Hono } from 'hono'
import { cors } from 'hono/cors'
import { refuseWritesIfSet, runInterceptors, simulateNetwork } from './conditions.js'
import { logRequests } from './log.js'
import { loginRoutes, requireLogin } from './login-routes.js'
import { Refusal } from './refusal.js'
import { controlRoutes, noteRoutes } from './routes.js'

const LOOPBACK_ORIGIN = /^https?:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/

/**
 * The API has no passwords, so a page from the internet must not reach it through the user's browser.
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
 * @param {Notebook} notebook
 * @returns {MiddlewareHandler<Visit>}
 */
function admitEveryone(notebook) {
  return async (context, next) => {
    context.set('notebook', notebook)
    context.set('isAllowed', () => true)
    await next()
  }
}

/**
 * @param {object} parts
 * @param {Notebook[]} parts.notebooks
 * @param {Logins} [parts.logins] Without them, the first notebook is open to all.
 * @param {Settings} parts.settings
 * @param {Log} parts.log
 * @param {Set<Interceptor>} parts.interceptors
 * @param {string} [parts.staticDir]
 */
export function createApp({ notebooks, logins, settings, log, interceptors, staticDir }) {
  const app = new Hono()
  app.use(refuseOtherSites)
  app.use('/api/*', cors({ maxAge: 600 }), async (context, next) => {
    context.header('Cache-Control', 'no-store')
    await next()
  })
  // These come first so that they are never logged, slow or failing.
  app.route('/api', controlRoutes(settings, log))
  app.use('/api/*', logRequests(log))
  // A refresh token works once, so a lost reply would end the login. These are spared the network.
  if (logins) app.route('/api', loginRoutes(logins))
  app.use('/api/*', simulateNetwork(settings), runInterceptors(interceptors))
  app.use('/api/*', logins ? requireLogin(logins, notebooks) : admitEveryone(notebooks[0]))
  app.use('/api/*', refuseWritesIfSet(settings))
  app.route('/api', noteRoutes())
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
