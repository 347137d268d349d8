import { isEqual } from '../common/equality.js'
import type { RealIds } from '../common/real-ids.js'
import { changedPaths } from './changed-paths.js'
import { type DraftConflict, standingClashes } from './conflicts.js'
import {
  afterAnswer,
  afterSending,
  findEchoes,
  isUnanswered,
  renamed,
  renameForEchoes,
  type Sent,
  type Source,
} from './echoes.js'
import type { ItemIndex } from './item-index.js'
import { inOrderOf, withPartOf } from './item-order.js'
import { type Clash, merge } from './merge.js'
import { findNewIds, type Rename, renameNothing } from './new-rows.js'
import { type DraftPath, isWithin, valueAt, withValueAt } from './paths.js'
import { type Spelling, spellingsIn, withSpellings } from './tidying.js'

/** All that is needed to take up a draft again. */
export interface EditsSnapshot {
  /** The server data that was merged last. */
  readonly base: unknown
  readonly mine: unknown
  readonly clashes: Clash[]
  readonly spellings: Spelling[]
  readonly sent: Sent[]
}

/** What a save sent, and the server data that it was an edit of. */
export type Saved = Pick<EditsSnapshot, 'base' | 'mine'>

/** What came of merging server data. */
export interface Arrival {
  edits: Edits
  rename: Rename
  realIds?: RealIds
  /** Whether a change at this path is the work of my own save. */
  isMine(path: DraftPath): boolean
  isReply: boolean
}

/** A draft's data at one moment. Each step gives a new one, so a step that throws loses nothing. */
export class Edits implements EditsSnapshot {
  readonly base: unknown
  readonly mine: unknown
  readonly clashes: Clash[]
  readonly spellings: Spelling[]
  readonly sent: Sent[]
  /** The base with my spellings: what the form shows when there is nothing to save. */
  readonly clean: unknown
  readonly modifiedPaths: DraftPath[]
  readonly conflicts: DraftConflict[]
  readonly #index: ItemIndex

  /** No edits yet. `accepted` is an earlier draft's save, which `data` may hold as it was sent. */
  static of(data: unknown, index: ItemIndex, accepted?: Sent): Edits {
    const sent = accepted ? findEchoes([accepted], accepted.value, data, index, {}).awaited : []
    return new Edits({ base: data, mine: data, clashes: [], spellings: [], sent }, index)
  }

  constructor(snapshot: EditsSnapshot, index: ItemIndex, previous?: Edits) {
    const { base, mine, clashes, spellings } = snapshot
    this.#index = index
    this.base = base
    this.sent = snapshot.sent
    this.spellings = spellings.filter(({ path }) => differAt(path, base, mine, index))
    const isAsClean =
      previous?.spellings === spellings && this.spellings.length === spellings.length
    this.clean = isAsClean ? previous.clean : withSpellings(base, this.spellings, index)
    this.modifiedPaths = changedPaths(this.clean, mine, index)
    this.mine = this.modifiedPaths.length > 0 ? mine : this.clean
    this.clashes = standingClashes(clashes, mine, base, index)
    this.conflicts = this.clashes.map((clash) => ({
      path: clash.path,
      base: clash.base,
      mine: valueAt(mine, clash.path, index),
      theirs: valueAt(base, clash.path, index),
    }))
  }

  /** Also true of text that was typed back while a save was, or may have been, changing it. */
  get mayDifferFromServer(): boolean {
    return this.modifiedPaths.length > 0 || this.sent.some(isUnanswered)
  }

  /** The save that the server took last, if it has not said what it stored. */
  get accepted(): Sent | undefined {
    return this.sent.find(({ isAccepted }) => isAccepted)
  }

  withValue(mine: unknown): Edits {
    return this.#with({ mine })
  }

  withSending({ base: before, mine: value }: Edits, writeId?: string): Edits {
    return before === value
      ? this
      : this.#with({ sent: afterSending(this.sent, { before, value, writeId }) })
  }

  withRefusal(refused: Edits): Edits {
    const sent = this.sent.filter((it) => !isUnanswered(it) || it.value !== refused.mine)
    return this.#with({ sent })
  }

  withResolved(clash: Clash, side: 'mine' | 'theirs'): Edits {
    const { base } = this
    const index = this.#index
    let { mine } = this
    if (side === 'theirs') {
      const their = valueAt(base, clash.path, index)
      const taken = clash.isOrder
        ? inOrderOf(their, valueAt(mine, clash.path, index), index)
        : their
      mine = withValueAt(mine, clash.path, taken, index, base)
    }
    return this.#with({ mine, clashes: this.clashes.filter((other) => other !== clash) })
  }

  /** Merges new server data. `start` is what the edits count from, if not the last server data. */
  merge(theirs: unknown, source: Source, start = this.clean, known = renameNothing): Arrival {
    const index = this.#index
    const forEchoes = renameForEchoes(renamed(this.sent, known), theirs, index)
    const rename: Rename = known === renameNothing ? forEchoes : (it) => forEchoes(known(it))
    const base = rename(this.base)
    const echoes = findEchoes(renamed(this.sent, rename), base, theirs, index, source)
    const spellings = [
      ...this.spellings.filter(({ path }) => !differAt(path, base, theirs, index)),
      ...echoes.spellings,
    ]
    // What I have typed since a save is an edit of that save.
    const ancestor = echoes.found.reduce(
      (whole, { path, value }) => withPartOf(value, whole, path, index),
      rename(start),
    )
    const merged = merge(
      ancestor,
      rename(this.mine),
      withSpellings(theirs, spellings, index),
      index,
    )
    const isMine = (path: DraftPath): boolean =>
      echoes.found.some((echo) => echo.isWhole && isWithin(path, echo.path))
    const clashes = [...this.clashes, ...merged.clashes.filter(({ path }) => !isMine(path))]
    const snapshot = { base: theirs, mine: merged.value, clashes, spellings, sent: echoes.awaited }
    return { edits: new Edits(snapshot, index), rename, isMine, isReply: false }
  }

  /** A save as an edit of today's base, which may have moved on since it was made. */
  rebased({ before, value }: Sent): Saved {
    return { base: this.base, mine: merge(before, value, this.base, this.#index).value }
  }

  /** Takes the reply to a save of `saved`, and keeps what has been typed since. */
  mergeReply(saved: Saved, reply: unknown, wasReset: boolean): Arrival {
    const index = this.#index
    const theirs = reply ?? saved.mine
    // The reply is also the first word on earlier saves that were answered without one.
    const request = { before: this.accepted?.before ?? saved.base, value: saved.mine }
    const { rename, realIds } = findNewIds(request, theirs, index, { isReply: true })
    const base = rename(saved.base)
    const before = rename(request.before)
    const value = rename(saved.mine)
    const spellings = wasReset ? [] : spellingsIn(before, value, theirs, index)
    const merged = merge(
      wasReset ? base : value,
      rename(this.mine),
      withSpellings(theirs, spellings, index),
      index,
    )
    // A server that changes what I sent, while I type on, is not another author.
    const isMine = (path: DraftPath): boolean =>
      differAt(path, base, value, index) || differAt(path, before, value, index)
    const clashes = merged.clashes.filter(({ path }) => !isMine(path))
    const earlier = this.sent.filter((it) => !isUnanswered(it) || it.value !== saved.mine)
    const sent = afterAnswer(renamed(earlier, rename), { before, value }, reply != null)
    const snapshot = { base: theirs, mine: merged.value, clashes, spellings, sent }
    return { edits: new Edits(snapshot, index), rename, realIds, isMine, isReply: true }
  }

  #with(changes: Partial<Omit<EditsSnapshot, 'base'>>): Edits {
    const { base, mine, clashes, spellings, sent } = this
    // Naming the class in a private method compiles to an assignment, which bundlers cannot drop.
    const Self = this.constructor as typeof Edits
    return new Self({ base, mine, clashes, spellings, sent, ...changes }, this.#index, this)
  }
}

function differAt(path: DraftPath, a: unknown, b: unknown, index: ItemIndex): boolean {
  return !isEqual(valueAt(a, path, index), valueAt(b, path, index))
}
