// A write as it is stored. Fields that the first release lacks are optional, and it ignores them.
import type { MutationKey } from '../../core/index.js'
import { isObject } from '../../core/toolkit.js'
import { type RealIds, replaceIds, tempIdsIn } from '../../extensions/common/real-ids.js'
import { RECORD_VERSION } from '../storage/database.js'
import type { PortableError } from './portable-error.js'

/** A waiting write. Its key is its position in the queue of all tabs. */
export interface WriteRecord {
  version: number
  idempotencyKey: string
  mutationKey: MutationKey
  variables: unknown
  submittedAt: number
  /** Whether a request may have left, so that the server may have applied it. */
  wasSent: boolean
  scopeId?: string
  /** When the server last said `Retry-After`, and for how long. */
  notNow?: { at: number; waitMs: number }
  /** What its request carries, if later writes were merged into it, and their ids. */
  merged?: { variables: unknown; ids: Array<string> }
  /** The temporary ids that have been replaced in its variables. */
  realIds?: RealIds
}

/** A refused write. Its key is its id, a text, where the first release does not look for writes. */
export interface FailedRecord extends WriteRecord {
  error: PortableError
  /** The position that it had. */
  position: number
}

export function isWriteRecord(value: unknown): value is WriteRecord {
  return (
    isObject(value) &&
    value.version === RECORD_VERSION &&
    typeof value.idempotencyKey === 'string' &&
    Array.isArray(value.mutationKey)
  )
}

export function isFailedRecord(value: unknown): value is FailedRecord {
  return isWriteRecord(value) && isObject((value as FailedRecord).error)
}

/** What the write's request carries. */
export function variablesOf(record: WriteRecord): unknown {
  return (record.merged ?? record).variables
}

/** A write that has yet to be tried. */
export function newRecord(
  write: Pick<
    WriteRecord,
    'idempotencyKey' | 'mutationKey' | 'variables' | 'submittedAt' | 'scopeId'
  >,
): WriteRecord {
  const { idempotencyKey, mutationKey, variables, submittedAt, scopeId } = write
  const record = { idempotencyKey, mutationKey, variables, submittedAt, wasSent: false }
  return { version: RECORD_VERSION, ...record, ...(scopeId !== undefined && { scopeId }) }
}

export function failedRecord(
  record: WriteRecord,
  position: number,
  error: PortableError,
): FailedRecord {
  return { ...newRecord({ ...record, variables: variablesOf(record) }), position, error }
}

/** The record with each temporary id that is known replaced, or the same record if it has none. */
export function withRealIds<Stored extends WriteRecord>(record: Stored, known: RealIds): Stored {
  const { variables, merged } = record
  const ids = [...tempIdsIn([variables, merged?.variables])].filter((id) => id in known)
  if (!ids.length) return record
  return {
    ...record,
    variables: replaceIds(variables, known),
    ...(merged && { merged: { ...merged, variables: replaceIds(merged.variables, known) } }),
    realIds: { ...record.realIds, ...Object.fromEntries(ids.map((id) => [id, known[id]!])) },
  }
}

/** How much longer the server has asked this write to wait. A clock that was set back adds nothing. */
export function waitLeftFor({ notNow }: WriteRecord): number {
  return notNow ? Math.min(notNow.waitMs, notNow.at + notNow.waitMs - Date.now()) : 0
}
