/** @import { AddressInfo } from 'node:net' */
/** @import { Log, Settings } from './api.js' */
/** @import { Interceptor } from './src/conditions.js' */
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:http'
import { getRequestListener } from '@hono/node-server'
import { ACCOUNTS } from './src/accounts.js'
import { createApp } from './src/app.js'
import { accountOptions, parse, settingsChanges } from './src/input.js'
import { Logins } from './src/logins.js'
import { openNotebooks } from './src/notebook.js'

/**
 * @typedef {object} NotesServerOptions
 * @property {number} [port] 0, the default, takes a free one.
 * @property {string} [database] A SQLite file. By default the notes are kept in memory.
 * @property {string} [staticDir] A built app, to be served on the same origin.
 * @property {Partial<Settings>} [settings] By default there is no latency and no failure.
 * @property {{ tokenLifetimeMs?: number }} [accounts] Asks for a login. A token lasts a minute by default.
 */

/**
 * Starts the notes API on loopback.
 * @param {NotesServerOptions} [options]
 */
export async function startNotesServer(options = {}) {
  const { port = 0, database = ':memory:', staticDir } = options
  if (!Number.isInteger(port) || port < 0 || port > 65_535) {
    throw new Error(`The port must be a whole number from 0 to 65535, and it is ${port}.`)
  }
  if (staticDir && !existsSync(staticDir)) {
    throw new Error(`There is no folder ${staticDir} to serve. Build the app first.`)
  }
  /** @type {Settings} */
  const settings = {
    latencyMs: 0,
    failureRate: 0,
    ...parse(settingsChanges, options.settings ?? {}),
  }
  /** @type {Log} */
  const log = { requests: [], writes: [] }
  /** @type {Set<Interceptor>} */
  const interceptors = new Set()
  const accounts = options.accounts && parse(accountOptions, options.accounts)
  const notebooks = openNotebooks(accounts ? ACCOUNTS : ACCOUNTS.slice(0, 1), database, log)
  const closeNotebooks = () => notebooks.forEach(({ db }) => db.close())
  const logins = accounts && new Logins(notebooks[0].db, accounts.tokenLifetimeMs)

  const app = createApp({ notebooks, logins, settings, log, interceptors, staticDir })
  const server = createServer(getRequestListener(app.fetch, { overrideGlobalObjects: false }))
  await once(server.listen(port, '127.0.0.1'), 'listening').catch((cause) => {
    closeNotebooks()
    throw new Error(`Cannot listen on port ${port} (${cause.code}). Set PORT to another.`, {
      cause,
    })
  })

  return {
    url: `http://127.0.0.1:${/** @type {AddressInfo} */ (server.address()).port}`,
    settings,
    log,
    /** With `accounts`, a test can call its `expireTokens()` and `endAll()`. */
    logins,
    /**
     * Lets a test delay or answer requests. Returns the function that removes the interceptor.
     * @param {Interceptor} interceptor
     */
    intercept(interceptor) {
      interceptors.add(interceptor)
      return () => void interceptors.delete(interceptor)
    },
    async close() {
      if (!server.listening) return
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
      closeNotebooks()
    },
  }
}
