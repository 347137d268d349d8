/** @import { Context, MiddlewareHandler } from 'hono' */
/** @import { Login, Logins } from './logins.js' */
/** @import { Notebook } from './notebook.js' */
/** @import { Visit } from './routes.js' */
import { Hono } from 'hono'
import { deleteCookie, getCookie, setCookie } from 'hono/cookie'
import { ACCOUNTS } from './accounts.js'
import { credentials, parseBody } from './input.js'
import { Refusal } from './refusal.js'

// In cookies, every tab has the tokens, an EventSource sends them, and no script can read them.
const TOKEN = 'notes-token'
const REFRESH_TOKEN = 'notes-refresh-token'
const cookie = /** @type {const} */ ({ httpOnly: true, sameSite: 'Strict', maxAge: 30 * 86_400 })

/** @param {Logins} logins */
export function loginRoutes(logins) {
  return new Hono()
    .get('/accounts', (c) => c.json(ACCOUNTS))
    .post('/login', async (c) => {
      const { account } = await parseBody(credentials, c)
      logins.end(getCookie(c, REFRESH_TOKEN))
      return grant(c, logins.start(account))
    })
    .post('/login/refresh', (c) => {
      const login = logins.refresh(getCookie(c, REFRESH_TOKEN))
      if (!login) throw new Refusal(401, 'Your login has ended. Log in again.')
      return grant(c, login)
    })
    .post('/login/expire', (c) => {
      logins.expireTokens()
      return c.body(null, 204)
    })
    .delete('/login', (c) => {
      logins.end(getCookie(c, REFRESH_TOKEN))
      deleteCookie(c, TOKEN, { path: '/api' })
      deleteCookie(c, REFRESH_TOKEN, { path: '/api/login' })
      return c.body(null, 204)
    })
}

/**
 * Gives each request the notebook of its token's account.
 * @param {Logins} logins
 * @param {Notebook[]} notebooks
 * @returns {MiddlewareHandler<Visit>}
 */
export function requireLogin(logins, notebooks) {
  return async (context, next) => {
    const login = logins.find(getCookie(context, TOKEN))
    const notebook = notebooks.find(({ account }) => account.id === login?.account)
    if (!login || !notebook) {
      throw new Refusal(401, 'The token is missing or has expired. Refresh it, or log in.')
    }
    context.set('notebook', notebook)
    context.set('isAllowed', () => !logins.hasEnded(login))
    await next()
  }
}

/**
 * @param {Context} context
 * @param {Login} login
 */
function grant(context, { account, token, refreshToken }) {
  setCookie(context, TOKEN, token, { ...cookie, path: '/api' })
  setCookie(context, REFRESH_TOKEN, refreshToken, { ...cookie, path: '/api/login' })
  return context.json(ACCOUNTS.find(({ id }) => id === account))
}
