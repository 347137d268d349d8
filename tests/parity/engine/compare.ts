// Plays a history on the peer, then on another engine, and finds where the two part ways.
import * as peer from '@tanstack/query-core'
import type { History, Step } from '../drawing.js'
import type { Engine, Lines } from '../log.js'
import { firstDifference, printHistory } from '../report.js'
import { ruleThatHolds, type Count } from '../search.js'
import { endRules, leewayRules, skipRules, withoutBatching } from './differences.js'
import { act, endsTick, inWorld, settle } from './player.js'
import { isQuestionChannel } from './spies.js'
import { Witness } from '../witness.js'

interface Played {
  step: Step
  /** For the step and then each reaction to it, whether the rules let it be played. */
  permissions: boolean[]
  /** Absent while the tick goes on. */
  log?: Lines
  leeway?: string
}

function playOnPeer({ setup, steps }: History, count: Count) {
  return inWorld(peer, setup, async (world) => {
    const witness = new Witness(world)
    const played: Played[] = []
    for (const [index, step] of steps.entries()) {
      const permissions: boolean[] = []
      world.permits = (asked) => {
        const skip = ruleThatHolds(skipRules, count, world, asked, witness)
        if (!skip) witness.onStep(asked)
        permissions.push(!skip)
        return !skip
      }
      act(world, step, index)
      if (endsTick(step)) await settle(world, step.ms)
      if (world.spies.muted(() => ruleThatHolds(endRules, count, world, witness))) break
      // This one is counted only if the engines do part ways.
      const leeway = world.spies.muted(() => ruleThatHolds(leewayRules, () => {}, world, witness))
      played.push({ step, permissions, leeway, log: endsTick(step) ? world.takeLog() : undefined })
      if (endsTick(step)) witness.startTick()
    }
    return played
  })
}

/** An override that the peer asks must be asked, however often. */
function withQuestionsOnce(log: Lines, theirs: Lines): Lines {
  const once = ([channel, lines]: [string, string[]]) =>
    isQuestionChannel(channel)
      ? [channel, lines.slice(0, theirs[channel] ? 1 : 0)]
      : [channel, lines]
  return Object.fromEntries(Object.entries(log).map(once))
}

/** Throws, with the steps that led there, at the first difference between `engine` and the peer. */
export async function compareSteps(engine: Engine, history: History, count: Count) {
  const played = await playOnPeer(history, count)

  await inWorld(engine, history.setup, async (world) => {
    for (const [index, { step, permissions, log, leeway }] of played.entries()) {
      const isSkipped = !permissions[0]
      world.permits = () => permissions.shift() ?? true
      act(world, step, index)
      if (log) {
        await settle(world, step.ms)
        const comparable = (lines: Lines) => withoutBatching(withQuestionsOnce(lines, log))
        const difference = firstDifference(comparable(log), comparable(world.takeLog()))
        if (difference && leeway) return count(leeway)
        if (difference) {
          const steps = history.steps.slice(0, index + 1)
          throw new Error(`${printHistory({ ...history, steps })}\n${difference}`)
        }
      }
      if (!isSkipped) count(step.do)
    }
  })
}
