// Plays a history in the peer's React adapter, then in another, and compares what users see.
import * as peer from '@tanstack/react-query'
import type { History, Step } from '../drawing.js'
import type { Lines } from '../log.js'
import { firstDifference, printHistory } from '../report.js'
import { ruleThatHolds, type Count } from '../search.js'
import { floodIn } from '../server.js'
import { Witness } from '../witness.js'
import { endRules, leewayRules, mayKeepSpinner, skipRules } from './differences.js'
import { onPage, type Library } from './page.js'
import { play } from './steps.js'

/** We may commit less often than the peer, but never what it did not show on the way. */
function differenceIn({ commits: shown = [], ...theirs }: Lines, { commits = [], ...ours }: Lines) {
  const flash = commits.find((commit) => !shown.includes(commit))
  return firstDifference(theirs, ours) ?? (flash && `Only with us, for a moment, ${flash}`)
}

export async function compareSteps(lib: Library, { setup, steps }: History, count: Count) {
  const played: { step: Step; log: Lines; leeway?: string }[] = []
  await onPage(peer, setup, async (page) => {
    const witness = new Witness(page)
    for (const step of steps) {
      if (ruleThatHolds(skipRules, count, page, step)) continue
      witness.startTick()
      await play(page, step)
      if (page.rendersWithoutEnd || ruleThatHolds(endRules, count, page, step, witness)) break
      const leeway = ruleThatHolds(leewayRules, () => {}, page, step)
      played.push({ step, log: page.takeLog(), leeway })
    }
  })

  await onPage(lib, setup, async (page) => {
    for (const [index, { step, log, leeway }] of played.entries()) {
      await play(page, step)
      const difference = differenceIn(log, page.takeLog())
      if (difference && leeway) return count(leeway)
      if (difference) {
        const soFar = played.slice(0, index + 1).map((past) => past.step)
        throw new Error(`${printHistory({ setup, steps: soFar })}\n${difference}`)
      }
      count(step.do)
    }
  })
}

const rounds = 30

function playToTheEnd(lib: Library, { setup, steps }: History) {
  return onPage(lib, setup, async (page) => {
    const { server } = page
    for (const step of steps) await play(page, step)
    await page.settle(() => lib.onlineManager.setOnline(true))
    await page.settle(() => lib.focusManager.setFocused(true), 350)
    for (let round = 0; round < rounds && server.open.length; round++) {
      const answer = () =>
        server.open.forEach((request) => (setup.endsInFailure ? request.fail() : request.reply(1)))
      await page.settle(answer)
      if (!server.open.length) await page.settle(() => {}, 350)
    }
    const isLoading = page.screen().some((text) => /loading|"fetching"/.test(text))
    return { server, isLoading, loops: page.rendersWithoutEnd }
  })
}

/** Plays the whole history with no rule, and asks only that it ends no worse than on the peer. */
export async function compareOutcomes(lib: Library, history: History) {
  const theirs = await playToTheEnd(peer, history)
  // An app that never comes to rest on the peer has no outcome to compare with.
  if (theirs.loops || theirs.server.open.length) return
  const ours = await playToTheEnd(lib, history)
  const isStuck = ours.isLoading && !theirs.isLoading && !ours.server.open.length
  const worse =
    floodIn(theirs.server, ours.server) ??
    (ours.loops ? 'It renders without end.' : undefined) ??
    (isStuck && !mayKeepSpinner(history)
      ? 'Something is still loading, and no request is open.'
      : undefined)
  if (worse) throw new Error(`${printHistory(history)}\n${worse}`)
}
