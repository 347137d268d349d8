import type { FetchLog } from './fetch-log.js'
import { durationOf, type FetchRecord } from './fetch-record.js'
import { prefixOf } from './key-shapes.js'
import { defaultMaxGapMs, findLinks, type Link } from './links.js'

export interface Step {
  fetch: FetchRecord
  /** Absent from a chain's first step. */
  link?: Link
}

export interface Chain {
  steps: Step[]
  totalMs: number
  lostMs: number
  /** How many chains this one stands for: each row of a list makes one of the same shape. */
  count: number
}

function chainEndingIn(last: FetchRecord, links: Map<FetchRecord, Link>, now: number): Chain {
  const steps: Step[] = []
  let slowestMs = 0
  for (let fetch: FetchRecord | undefined = last; fetch; fetch = links.get(fetch)?.previous) {
    steps.push({ fetch, link: links.get(fetch) })
    slowestMs = Math.max(slowestMs, durationOf(fetch, now))
  }
  steps.reverse()
  const totalMs = (last.endedAt ?? now) - steps[0]!.fetch.startedAt
  return { steps, totalMs, lostMs: Math.round(totalMs - slowestMs), count: 1 }
}

/** Keys that differ only in their ids have one outline. */
function outlineOf({ queryKey, queryHash }: FetchRecord): string {
  return prefixOf(queryKey) + queryHash.replace(/[\w-]*\d[\w-]*/g, '#')
}

function shapeOf({ steps }: Chain): string {
  return steps.map(({ fetch, link }) => (link ? link.kind + outlineOf(fetch) : fetch.id)).join()
}

/** The waterfalls among a log's fetches, the most costly first. */
export function findChains(log: FetchLog, maxGapMs = defaultMaxGapMs): Chain[] {
  const now = log.now()
  const links = findLinks(log.fetches(), log.pageActivity(), maxGapMs)
  const awaited = new Set([...links.values()].map((link) => link.previous))
  const worstByShape = new Map<string, Chain>()
  for (const last of links.keys()) {
    if (awaited.has(last)) continue
    const chain = chainEndingIn(last, links, now)
    if (chain.lostMs <= 0) continue
    const shape = shapeOf(chain)
    const known = worstByShape.get(shape)
    const worst = known && known.lostMs >= chain.lostMs ? known : chain
    worstByShape.set(shape, { ...worst, count: (known?.count ?? 0) + 1 })
  }
  return [...worstByShape.values()].sort((a, b) => b.lostMs - a.lostMs)
}
