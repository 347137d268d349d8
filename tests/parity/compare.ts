// Plays a history on the peer, then on another engine, and finds where the two part ways.
import * as peer from '@tanstack/query-core'
import { vi } from 'vitest'
import { endRules, leewayRules, skipRules, withoutBatching } from './differences.js'
import type { Step } from './histories.js'
import { steps } from './steps.js'
import { print, World, type Engine, type Log } from './world.js'

interface Played {
  step: Step
  /** Absent while the tick goes on. */
  log?: Log
  leeway?: string
}

/** How often each kind of step was compared, and each rule applied. */
export type Tally = Record<string, number>

const ruleThatHolds = <Args extends unknown[]>(
  rules: Record<string, (...args: Args) => boolean>,
  ...args: Args
) => Object.keys(rules).find((name) => rules[name]!(...args))

async function inWorld<Result>(engine: Engine, play: (world: World) => Promise<Result>) {
  vi.useFakeTimers({ now: 100_000 })
  engine.environmentManager.setIsServer(() => false)
  engine.focusManager.setFocused(true)
  engine.onlineManager.setOnline(true)
  const world = new World(engine)
  try {
    return await play(world)
  } finally {
    world.client.unmount()
    // A notification that is dropped with the clock could leave the engine waiting for it.
    await vi.advanceTimersByTimeAsync(1)
    vi.useRealTimers()
  }
}

function act(world: World, step: Step, index: number) {
  const outcome = steps[step.do](world, step)
  if (outcome instanceof Promise) world.recordOutcome(`promise of step ${index + 1}`, outcome)
}

// Callers must not await between the steps of a tick: even that lets promises run.
const endsTick = (step: Step) => !step.sameTick || step.do === 'wait'

async function settle(world: World, step: Step) {
  await vi.advanceTimersByTimeAsync(0)
  if (step.ms) await vi.advanceTimersByTimeAsync(step.ms)
  return withoutBatching(world.takeLog())
}

let firings: number[] = []
const noted = (callback: () => void) => () => {
  firings.push(Date.now())
  callback()
}
peer.timeoutManager.setTimeoutProvider({
  setTimeout: (callback, delay) => setTimeout(noted(callback), delay),
  setInterval: (callback, delay) => setInterval(noted(callback), delay),
  clearTimeout: (id) => clearTimeout(id),
  clearInterval: (id) => clearInterval(id),
})

function playOnPeer(history: Step[], count: (name: string) => void) {
  return inWorld(peer, async (world) => {
    const played: Played[] = []
    for (const step of history) {
      const skip = ruleThatHolds(skipRules, world, step)
      if (skip) {
        count(skip)
        continue
      }
      firings = world.timerFirings = []
      if (played.at(-1)?.log) {
        world.tick = []
        world.hasRevertedData = false
      }
      world.tick.push(step)
      act(world, step, played.length)
      const log = endsTick(step) ? await settle(world, step) : undefined
      const end = ruleThatHolds(endRules, world)
      if (end) {
        count(end)
        break
      }
      played.push({ step, log, leeway: ruleThatHolds(leewayRules, world) })
    }
    firings = []
    return played
  })
}

function firstDifference(theirs: Log, ours: Log) {
  for (const channel of new Set([...Object.keys(theirs), ...Object.keys(ours)])) {
    const [expected = [], actual = []] = [theirs[channel], ours[channel]]
    for (let at = 0; at < Math.max(expected.length, actual.length); at++) {
      if (expected[at] === actual[at]) continue
      const outline = (lines: string[]) => lines.map(headline).join(', ') || '(nothing)'
      return [
        `First difference, in "${channel}", entry ${at + 1}:`,
        `  peer: ${ownParts(expected[at], actual[at])}`,
        `  ours: ${ownParts(actual[at], expected[at])}`,
        'That channel, during the step:',
        `  peer: ${outline(expected)}`,
        `  ours: ${outline(actual)}`,
      ].join('\n')
    }
  }
  return undefined
}

const headline = (line: string) =>
  line.replace(/ [{[] .*/, '') + (line.match(/ type: '(\w+)'/)?.[1]?.replace(/^/, ':') ?? '')

/** Results have some thirty fields, so those that both lines have in the same place are left out. */
function ownParts(line?: string, other?: string) {
  if (line === undefined) return '(nothing)'
  const [parts, otherParts] = [line.split(', '), other?.split(', ') ?? []]
  const own =
    parts.length === otherParts.length
      ? parts.filter((part, at) => part !== otherParts[at])
      : parts.filter((part) => !otherParts.includes(part))
  return own.length > 0 && own.length < parts.length ? `… ${own.join(', ')} …` : line
}

function printStep({ step: { do: kind, ...fields } }: Played, index: number) {
  const told = Object.entries(fields).filter(([, value]) => !/^(false|{})$/.test(print(value)))
  return `  ${index + 1}. ${kind} ${told.length ? print(Object.fromEntries(told)) : ''}`
}

/** Throws, with the steps that led there, at the first difference between `engine` and the peer. */
export async function compareWithPeer(engine: Engine, history: Step[], tally: Tally = {}) {
  const count = (name: string) => void (tally[name] = (tally[name] ?? 0) + 1)
  const played = await playOnPeer(history, count)

  await inWorld(engine, async (world) => {
    for (const [index, { step, log, leeway }] of played.entries()) {
      const story = () =>
        `History:\n${played
          .slice(0, index + 1)
          .map(printStep)
          .join('\n')}`
      let difference
      try {
        act(world, step, index)
        if (log) difference = firstDifference(log, await settle(world, step))
      } catch (cause) {
        throw new Error(`${story()}\nThe last step threw ${(cause as Error).stack}`, { cause })
      }
      if (difference && leeway) return count(leeway)
      if (difference) throw new Error(`${story()}\n${difference}`)
      count(step.do)
    }
  })
}
