import { features } from './features/index.js'
import { logIn, logOut } from './features/sessions.js'
import { setOnline } from './features/troubles.js'
import { actions, type History, type Step } from './history.js'
import { users } from './server.js'
import { World } from './world.js'

const LOAD_MS = 200
/** Longer than any wait between two attempts. */
const QUIET_MS = 100_000

/** Plays a history, and returns its trace. Throws, with that trace, if a promise is broken. */
export async function play({ seed, steps }: History): Promise<string[]> {
  const world = new World(seed, features)
  try {
    world.open(0)
    await world.wait(LOAD_MS)
    for (const step of steps) await take(world, step)
    await checkEveryUser(world)
    return world.trace
  } catch (cause) {
    throw new Error(`${cause.message}\n\n${world.trace.join('\n')}`, { cause })
  }
}

async function take(world: World, [name, tab, choice, thenWaitMs]: Step) {
  if (!world.appIn(tab)) {
    world.open(tab)
    await world.wait(LOAD_MS)
  }
  const app = world.appIn(tab)!
  const { needsUser, run } = actions[name]
  if (!needsUser || (world.cookie && app.isReady)) {
    world.log(`page ${app.page.id}: ${name}`)
    await run(app, choice)
  }
  await world.wait(thenWaitMs)
}

async function checkEveryUser(world: World) {
  world.log('the network is back')
  world.network.troubles = { read: [], write: [] }
  setOnline(world, true)
  if (!world.cookie) await logIn(world, world.lastLogOut!.user)
  await checkAtRest(world)
  for (const user of users.filter(
    (it) => it !== world.cookie!.user && world.ledger.of(it).length,
  )) {
    logOut(world.apps[0], { keepUnsent: true })
    await logIn(world, user)
    await checkAtRest(world)
  }
}

async function checkAtRest(world: World) {
  // The open tabs come first, since the fetches of a new page would bring them up to date.
  await checkScreens(world)
  const closed = [...world.sessionStorages.keys()].filter((tab) => !world.appIn(tab))
  for (const tab of closed) world.open(tab)
  if (closed.length) await checkScreens(world)
  for (const feature of features) feature.checkOutcome?.(world)
}

async function checkScreens(world: World) {
  for (const { page } of world.apps) page.setVisible(true)
  await world.wait(QUIET_MS)
  // The user does what a page asks for, and no more.
  for (const app of world.apps) {
    if (app.asksForPassword) app.renewLogins()
    for (const query of app.queries()) if (query.isError) void query.refetch()
  }
  await world.wait(QUIET_MS)
  for (const app of world.apps) {
    world.log(`page ${app.page.id} is checked`)
    for (const feature of features) feature.checkScreen?.(app)
  }
}
