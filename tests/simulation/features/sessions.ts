// Logging in and out, and the promise that nothing of one user is shown, stored or sent under another.
import type { App } from '../app.js'
import { LONGEST_MESSAGE_MS } from '../browser/channels.js'
import type { Feature } from '../feature.js'
import { users } from '../server.js'
import type { World } from '../world.js'

/** Nobody types a password faster, so the other tabs have heard of a log-out by the next log-in. */
const LOG_IN_MS = 200

function checkOwner(value: unknown, owner: string | undefined, place: string) {
  const text = JSON.stringify(value) ?? ''
  const stranger = users.find((user) => user !== owner && text.includes(`${user}-`))
  if (stranger) throw new Error(`${place} has data of ${stranger} under ${owner}: ${text}`)
}

/** Whose data a page may hold. The news of a log-out takes a moment to reach the other tabs. */
function userOf(app: App) {
  const { cookie, lastLogOut, loop } = app.world
  if (cookie || !lastLogOut || lastLogOut.app === app) return cookie?.user
  return loop.now <= lastLogOut.at + LONGEST_MESSAGE_MS ? lastLogOut.user : undefined
}

export function logOut(app: App, { keepUnsent }) {
  const { world } = app
  const { user } = world.cookie!
  const saved = JSON.stringify(world.account.notes)
  world.cookie = undefined
  world.lastLogOut = { user, at: world.loop.now, app }
  world.ledger.excuse(({ user: owner, kind, fate, word }) => {
    if (owner !== user || fate !== 'due') return false
    return kind === 'typed' ? !saved.includes(`${word} `) : kind === 'plain' || !keepUnsent
  })
  app.library.resetSession(app.client, { keepUnsent }).catch((error) => {
    if (app.page.isOpen) world.faults.push(error)
  })
  dropClosedTabs(world)
}

/** No log-out reaches the sessionStorage of a tab that closed before it heard, so none is restored. */
function dropClosedTabs(world: World) {
  const { apps, loop, sessionStorages } = world
  loop.after(LONGEST_MESSAGE_MS + 1, () => {
    for (const [tab, { items }] of sessionStorages) {
      if (!apps.includes(world.appIn(tab)!)) items.clear()
    }
  })
}

export async function logIn(world: World, user: string) {
  const { loop, lastLogOut, network, server } = world
  // A write that left before this user's log-out may still be applied, and no page would know.
  await world.wait(Math.max(lastLogOut!.at + LOG_IN_MS, network.lastArrivals[user] ?? 0) - loop.now)
  world.cookie = { user, token: server.token, login: loop.now }
  world.log(`${user} is logged in`)
  for (const app of world.apps) world.startSession(app)
}

export const sessions: Feature = {
  setUp({ world }) {
    world.network.onSend = (cookie, body) =>
      world.watch(() => cookie && checkOwner(body, cookie.user, 'A request'))
    world.browser.disk.onWrite = (database, value) => {
      const owner = users.find((user) => database.includes(user))
      world.watch(() => checkOwner(value, owner, 'IndexedDB'))
    }
  },

  actions: {
    expireToken: { weight: 3, run: ({ world }) => world.server.token++ },
    logOut: {
      weight: 1,
      needsUser: true,
      run: (app, choice) => logOut(app, { keepUnsent: choice % 2 === 1 }),
    },
    logIn: {
      weight: 4,
      run: ({ world }, choice) => world.cookie ?? logIn(world, users[choice % users.length]),
    },
    changeUser: {
      weight: 2,
      needsUser: true,
      run(app, choice) {
        const next = users.find((user) => user !== app.world.cookie!.user)!
        logOut(app, { keepUnsent: choice % 2 === 1 })
        return logIn(app.world, next)
      },
    },
  },

  checkAlways(app) {
    const { client, page, outbox, views } = app
    const held = {
      shown: Object.keys(views).map((name) => app.view(name).value ?? app.view(name).data),
      cached: client.getQueriesData({}),
      writes: client
        .getMutationCache()
        .getAll()
        .map(({ state }) => [state.variables, state.data]),
      refused: outbox?.failed(),
      drafts: app.isReady && [...page.sessionStorage.items.values()],
    }
    checkOwner(held, userOf(app), `Page ${page.id}`)
  },
}
