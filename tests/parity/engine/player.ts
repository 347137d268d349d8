// Plays steps in a new world, and lets time pass between them.
import { vi } from 'vitest'
import type { Settings, Step } from '../drawing.js'
import type { Engine } from '../log.js'
import { advance, countMicrotasks, onPlatform } from '../platform.js'
import { World } from './world.js'

export const inWorld = <Result>(
  engine: Engine,
  setup: Settings,
  play: (world: World) => Promise<Result>,
) =>
  onPlatform(engine, async (uncaught) => {
    const world = new World(engine, setup, uncaught)
    // As in a test that fakes the timers and leaves `Date` alone.
    const stillDate = setup.hasStillDate && vi.spyOn(Date, 'now').mockReturnValue(Date.now())
    try {
      return await play(world)
    } finally {
      if (stillDate) stillDate.mockRestore()
      world.end()
    }
  })

export function act(world: World, step: Step, index: number) {
  const { log, setup } = world
  if (setup.countsMicrotasks && !log.onRecord) {
    const now = countMicrotasks()
    log.onRecord = (channel, label) => log.add(`timing of ${channel}`, `${label} in ${now()}`)
  }
  try {
    world.play(step, `step ${index + 1}`)
  } catch (error) {
    log.record('steps', 'threw', error)
  }
}

// Callers must not await between the steps of a tick: even that lets promises run.
export const endsTick = (step: Step) => !step.sameTick || step.do === 'wait'

export async function settle(world: World, ms = 0) {
  await advance(0, world.uncaught)
  world.log.onRecord = undefined
  if (ms) await advance(ms, world.uncaught)
}
