// A save can come back as server data: by a refetch or a socket, and even if it seemed to fail.
import { isEqual } from '../common/equality.js'
import { changedPaths } from './changed-paths.js'
import type { ItemIndex } from './item-index.js'
import { haveSameOrder, isOrderChange, withPartOf } from './item-order.js'
import { findNewIds, isStoredAs, type Rename, renameNothing } from './new-rows.js'
import { type DraftPath, valueAt } from './paths.js'
import { type Spelling, spellingsIn } from './tidying.js'

/** A save whose echo may yet come. Where `value` differs from `before` is what it changed. */
export interface Sent {
  before: unknown
  value: unknown
  /** For a durable save, its idempotency key, by which it is known in the outbox after a reload. */
  writeId?: string
  /** The server has taken it, but has not said what it stored. */
  isAccepted?: boolean
  /** It is over and done with. Until this time, a socket that lags may still bring it. */
  lateUntil?: number
}

export interface Source {
  /** The data is the reply to a fetch, so it is no late echo. */
  isFetched?: boolean
  /** The data holds optimistic edits, so what looks like an echo may be taken back. */
  isProvisional?: boolean
}

/** After this long, an earlier value of mine is more likely someone else's choice than an echo. */
const LATEST_ECHO_MS = 5000
const MOST_SENT = 20

export const isUnanswered = (sent: Sent): boolean => !sent.isAccepted && !sent.lateUntil

export function afterSending(all: Sent[], sent: Sent): Sent[] {
  const others = all.filter((other) => !isUnanswered(other) || other.value !== sent.value)
  // Of a long run of failures, the first and the last are the likeliest to have got through.
  if (others.length >= MOST_SENT) others.splice(MOST_SENT / 2, 1)
  return [...others, sent]
}

export function afterAnswer(all: Sent[], sent: Sent, hasReply: boolean): Sent[] {
  const now = Date.now()
  const lateUntil = now + LATEST_ECHO_MS
  const late = (hasReply ? [...all, sent] : all)
    .map(({ before, value, ...rest }) => ({
      before,
      value,
      lateUntil: rest.lateUntil ?? lateUntil,
    }))
    .filter((other) => other.lateUntil > now)
  return hasReply ? late : [...late, { ...sent, isAccepted: true }]
}

export function renamed(all: Sent[], rename: Rename): Sent[] {
  if (rename === renameNothing) return all
  return all.map((sent) => ({ ...sent, before: rename(sent.before), value: rename(sent.value) }))
}

/** Gives the rows that these saves added the ids that they have in `theirs`. */
export function renameForEchoes(all: Sent[], theirs: unknown, index: ItemIndex): Rename {
  let rename = renameNothing
  for (const sent of [...all].reverse()) {
    const soFar = rename
    const next = findNewIds(renamed([sent], soFar)[0]!, theirs, index, { isReply: false }).rename
    if (next !== renameNothing) rename = (value) => next(soFar(value))
  }
  return rename
}

export interface Echoes {
  /** Each place at which the server data has changed to what I sent, and the value that was sent. */
  found: Array<{ path: DraftPath; value: unknown; isWhole: boolean }>
  spellings: Spelling[]
  /** What may still come back. */
  awaited: Sent[]
}

/** Which of the changes from `base` to `theirs` are my own saves. */
export function findEchoes(
  all: Sent[],
  base: unknown,
  theirs: unknown,
  index: ItemIndex,
  { isFetched, isProvisional }: Source,
): Echoes {
  const echoes: Echoes = { found: [], spellings: [], awaited: [] }
  const current = all.filter(
    ({ lateUntil }) => !lateUntil || (!isFetched && lateUntil > Date.now()),
  )
  const changes = current.flatMap((sent) =>
    changedPaths(sent.before, sent.value, index).map((path) => ({ sent, path })),
  )
  const echoedBy = new Map<string, Sent>()
  const hasMoved = (path: DraftPath): boolean =>
    !isEqual(valueAt(base, path, index), valueAt(theirs, path, index))
  const moved = changes.filter(({ path }) => hasMoved(path))

  for (const { sent, path } of [...moved].reverse()) {
    if (echoedBy.has(JSON.stringify(path)) || !isEcho(sent, path, base, theirs, index)) continue
    echoedBy.set(JSON.stringify(path), sent)
    const at = (root: unknown): unknown => valueAt(root, path, index)
    const isWhole = !isOrderChange(at(sent.before), at(sent.value), index)
    echoes.found.unshift({ path, value: sent.value, isWhole })
    if (!isWhole) continue
    echoes.spellings.push(...spellingsIn(at(sent.before), at(sent.value), at(theirs), index, path))
  }

  for (const [position, sent] of current.entries()) {
    let { value } = sent
    for (const { path } of isProvisional ? [] : moved.filter((change) => change.sent === sent)) {
      const echoed = echoedBy.get(JSON.stringify(path))
      const isStillToCome = echoed && current.indexOf(echoed) < position
      if (!isStillToCome) value = withPartOf(sent.before, value, path, index)
    }
    const isOver = (sent.isAccepted && isFetched) || isEqual(sent.before, value)
    if (!isOver) echoes.awaited.push({ ...sent, value })
  }
  return echoes
}

function isEcho(
  sent: Sent,
  path: DraftPath,
  base: unknown,
  theirs: unknown,
  index: ItemIndex,
): boolean {
  const at = (root: unknown): unknown => valueAt(root, path, index)
  const mine = at(sent.value)
  const shows = (data: unknown): boolean =>
    isOrderChange(at(sent.before), mine, index) && index.positionsIn(at(data))
      ? haveSameOrder(index.idsIn(mine), index.positionsIn(at(data))!)
      : isStoredAs(mine, at(data), index)
  // With only two values to choose from, an earlier one of mine says nothing about its author.
  if (sent.lateUntil && (typeof mine === 'boolean' || shows(base))) return false
  return shows(theirs)
}
