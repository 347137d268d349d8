import type { QueryClient, QueryKey } from '../../core/index.js'
import { checkClient } from '../options.js'
import { findChains } from './chains.js'
import { defaultMaxFetches, FetchLog } from './fetch-log.js'
import type { FetchRecord, RecordedFetch } from './fetch-record.js'
import { defaultMaxGapMs } from './links.js'

/** A chain of first fetches, each started only as the one before it ended. */
export interface Waterfall {
  queryKeys: QueryKey[]
  /** The chain's time less its slowest fetch: what loading them side by side would save. */
  lostMs: number
}

export interface FetchRecording {
  /** The fetches so far, in the order that they began. */
  fetches: () => RecordedFetch[]
  /** The waterfalls among them, the most costly first. */
  waterfalls: () => Waterfall[]
  /** Ends the recording. What it holds can still be read. */
  stop: () => void
}

export interface RecordFetchesOptions {
  /** How many of the newest fetches are kept. The default is 1,000. */
  maxFetches?: number
  /** The longest idle time between two fetches of one waterfall. The default is 100. */
  maxGapMs?: number
}

function snapshot({ id, isSuspended, lastInputAt, ...fetch }: FetchRecord): RecordedFetch {
  return { ...fetch, attempts: fetch.attempts.map((attempt) => ({ ...attempt })) }
}

/**
 * Records a client's fetches and finds the waterfalls among them. It needs no DOM and works in
 * every build, so a test can `expect(recording.waterfalls()).toEqual([])`.
 */
export function recordFetches(
  client: QueryClient,
  { maxFetches = defaultMaxFetches, maxGapMs = defaultMaxGapMs }: RecordFetchesOptions = {},
): FetchRecording {
  checkClient('recordFetches', client)
  if (!Number.isInteger(maxFetches) || maxFetches < 1) {
    throw new TypeError(
      `recordFetches: maxFetches must be a whole number of 1 or more, not ${String(maxFetches)}.`,
    )
  }
  if (typeof maxGapMs !== 'number' || !(maxGapMs >= 0)) {
    throw new TypeError(
      `recordFetches: maxGapMs must be a number of 0 or more, not ${String(maxGapMs)}.`,
    )
  }
  const log = new FetchLog(client, maxFetches)
  return {
    fetches: () => log.fetches().map(snapshot),
    waterfalls: () =>
      findChains(log, maxGapMs).map(({ steps, lostMs }) => ({
        queryKeys: steps.map((step) => step.fetch.queryKey),
        lostMs,
      })),
    stop: () => log.stop(),
  }
}
