import { fromTypedJson, toTypedJson } from '../common/typed-json.js'
import { applyDelta, type Delta, deltaBetween } from './delta.js'
import type { EditsSnapshot } from './edits.js'
import type { Clash } from './merge.js'
import type { Spelling } from './tidying.js'

const VERSION = 1

/** Written on each edit. */
interface Latest {
  version: number
  /** Ties it to the record whose base it counts from. */
  id: string
  changes: Delta
  conflicts: Clash[]
}

/** Written when the server data changes, or a save leaves. It is whole by itself, in case the next write fails. */
interface WholeRecord extends Latest {
  base: unknown
  // The first release neither writes nor reads these two.
  spellings?: Spelling[]
  sent?: Array<{ before: Delta; value: Delta; isAccepted?: boolean; writeId?: string }>
}

function latestOf(id: string, { base, mine, clashes }: EditsSnapshot): Latest {
  return { version: VERSION, id, changes: deltaBetween(base, mine), conflicts: clashes }
}

export function encodeLatest(id: string, edits: EditsSnapshot): string {
  return toTypedJson(latestOf(id, edits))
}

export function encodeRecord(id: string, edits: EditsSnapshot): string {
  const { base, spellings } = edits
  const sent = edits.sent
    .filter(({ lateUntil }) => !lateUntil)
    .map(({ before, value, isAccepted, writeId }) => ({
      before: deltaBetween(base, before),
      value: deltaBetween(base, value),
      isAccepted,
      writeId,
    }))
  return toTypedJson({ ...latestOf(id, edits), base, spellings, sent } satisfies WholeRecord)
}

/** Every version starts its text with its number, so this needs no parsing of the rest. */
export function isFromNewerVersion(record: string | null): boolean {
  return Number(/^\s*\{\s*"version":\s*(\d+)/.exec(record ?? '')?.[1]) > VERSION
}

/** Throws if the record is corrupt. If only `latest` is, the record's own edits serve. */
export function decodeRecord(
  text: string,
  latestText: string | null,
  onCorruptLatest: (cause: unknown) => void,
): EditsSnapshot {
  const record = fromTypedJson(text) as WholeRecord
  const snapshot = snapshotOf(record, record)
  try {
    const latest = latestText === null ? record : (fromTypedJson(latestText) as Latest)
    return latest.id === record.id ? snapshotOf(record, latest) : snapshot
  } catch (cause) {
    onCorruptLatest(cause)
    return snapshot
  }
}

function snapshotOf(record: WholeRecord, { version, changes, conflicts }: Latest): EditsSnapshot {
  const { base, spellings = [], sent = [] } = record
  const mine = applyDelta(base, changes)
  const isWhole = version === VERSION && base !== undefined && mine !== undefined
  if (!isWhole || ![...conflicts, ...spellings].every(({ path }) => Array.isArray(path))) {
    throw new TypeError('A part of the record is missing.')
  }
  const saves = sent.map(({ before, value, isAccepted, writeId }) => ({
    before: applyDelta(base, before),
    value: applyDelta(base, value),
    isAccepted,
    writeId,
  }))
  return { base, mine, clashes: conflicts, spellings, sent: saves }
}
