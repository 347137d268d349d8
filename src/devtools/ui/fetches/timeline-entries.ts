import type { FetchRecord, RecordedAttempt, Span } from '../../recording/fetch-record.js'
import type { MutationRecord } from '../../recording/mutation-log.js'
import type { Recording } from '../../recording/recording.js'
import { formatKey } from '../formats.js'
import { nameFrom } from '../mutations/mutation-facts.js'

/** A row of the timeline: a fetch or a mutation. */
export interface Entry extends Span {
  id: string
  record: FetchRecord | MutationRecord
  cause: FetchRecord['cause'] | 'mutation'
  status: FetchRecord['status']
  attempts: RecordedAttempt[]
  /** For a fetch, the mutations that asked for it. For a mutation, the fetches that it asked for. */
  joined: Entry[]
}

function entryOf(id: string, cause: Entry['cause'], record: Entry['record']): Entry {
  const { startedAt, endedAt, status, attempts } = record
  return { id, record, cause, startedAt, endedAt, status, attempts, joined: [] }
}

export function titleOf({ record }: Entry): string {
  return 'queryKey' in record ? formatKey(record.queryKey) : nameFrom(record)
}

/** The mark that a mutation shares with its refetches, since many mutations have one key. */
export function markOf({ record }: Entry): string {
  return 'mutationId' in record ? `#${record.mutationId}` : ''
}

/** The times that the axis must cover. A write may wait offline for hours, and that time is idle. */
export function busyTimes(entries: Entry[]): Span[] {
  const moment = (at: number): Span => ({ startedAt: at, endedAt: at })
  return entries
    .flatMap((entry) =>
      entry.cause === 'mutation'
        ? [moment(entry.startedAt), ...entry.attempts, moment(entry.endedAt ?? entry.startedAt)]
        : [entry],
    )
    .sort((a, b) => a.startedAt - b.startedAt)
}

/** The recorded mutations and fetches, in the order that they began. */
export function entriesOf({ log, mutationLog, causes }: Recording): Entry[] {
  const mutations = new Map(
    mutationLog
      .mutations()
      .map((record) => [record, entryOf(`mutation ${record.mutationId}`, 'mutation', record)]),
  )
  const fetches = log.fetches().map((record) => {
    const fetch = entryOf(`fetch ${record.id}`, record.cause, record)
    fetch.joined = causes.of(record).flatMap((cause) => mutations.get(cause) ?? [])
    for (const mutation of fetch.joined) mutation.joined.push(fetch)
    return fetch
  })
  return [...mutations.values(), ...fetches].sort((a, b) => a.startedAt - b.startedAt)
}
