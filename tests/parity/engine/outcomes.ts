// Where we differ on purpose, steps cannot be compared one by one. So this plays the whole of a
// history with no rule, lets the app run on, and asks only that it ends no worse than on the peer.
import * as peer from '@tanstack/query-core'
import type { History } from '../drawing.js'
import type { Engine } from '../log.js'
import { printHistory } from '../report.js'
import { floodIn } from '../server.js'
import { act, endsTick, inWorld, settle } from './player.js'
import type { World } from './world.js'

const rounds = 60

function brokenList({ client }: World) {
  const queries = client.getQueryCache().findAll({ queryKey: ['pages'] })
  return queries
    .map(({ state }) => (state.data as any)?.pageParams as number[] | undefined)
    .find((params) => params?.some((param, at) => param !== params[0]! + at))
}

function playToTheEnd(engine: Engine, { setup, steps }: History) {
  return inWorld(engine, setup, async (world) => {
    const { client, server } = world
    let broken: number[] | undefined
    for (const [index, step] of steps.entries()) {
      act(world, step, index)
      if (endsTick(step)) await settle(world, step.ms)
      broken ??= brokenList(world)
    }

    engine.onlineManager.setOnline(true)
    engine.focusManager.setFocused(true)
    await settle(world)
    const isBusy = () => server.open.length + client.isFetching() + client.isMutating() > 0
    for (let round = 0; round < rounds && (isBusy() || world.unsettled.size); round++) {
      // One at a time: loads that invalidate each other rest on the peer only if they end together.
      const oldest = server.sent.find((request) => server.open.includes(request))
      if (setup.endsInFailure) oldest?.fail()
      else oldest?.reply(round)
      // With nothing to answer, a retry is due.
      await settle(world, oldest ? 0 : 4001)
      broken ??= brokenList(world)
    }
    const isStuck = isBusy() && !server.open.length && (await staysSilent(world))
    const isRestless = isBusy() || world.reactions.hasRecursed
    return {
      server,
      broken,
      isStuck,
      isRestless,
      settled: world.settled,
      unsettled: [...world.unsettled.keys()],
    }
  })
}

async function staysSilent(world: World) {
  const { total } = world.server
  await settle(world, 60_000)
  return world.server.total === total && world.client.isFetching() + world.client.isMutating() > 0
}

type Outcome = Awaited<ReturnType<typeof playToTheEnd>>

function whatIsWorse(theirs: Outcome, ours: Outcome) {
  if (ours.broken && !theirs.broken) return `The list had the pages ${ours.broken}.`
  // An app that never comes to rest on the peer has no outcome to compare with.
  if (theirs.isRestless) return undefined
  if (ours.isStuck) return 'Something is still loading, and no request is open.'
  const hanging = ours.unsettled.find(
    (name) => theirs.settled.has(name) && !theirs.unsettled.includes(name),
  )
  const flood = floodIn(theirs.server, ours.server)
  return flood ?? (hanging && !ours.isRestless ? `The ${hanging} never settles.` : undefined)
}

export async function compareOutcomes(engine: Engine, history: History) {
  const worse = whatIsWorse(await playToTheEnd(peer, history), await playToTheEnd(engine, history))
  if (worse) throw new Error(`${printHistory(history)}\n${worse}`)
}
