import { isEqual } from '../common/equality.js'
import { changedPaths } from './changed-paths.js'
import { type DraftConflict, standingClashes } from './conflicts.js'
import type { ItemIndex } from './item-index.js'
import { inOrderOf } from './item-order.js'
import { type Clash, merge } from './merge.js'
import { type DraftPath, valueAt, withValueAt } from './paths.js'

/** All that is needed to take up a draft again. */
export interface EditsSnapshot {
  /** The server data that was merged last. */
  readonly base: unknown
  readonly mine: unknown
  readonly clashes: Clash[]
}

/** A draft's data at one moment. Each step gives a new one, so a step that throws loses nothing. */
export class Edits implements EditsSnapshot {
  readonly base: unknown
  readonly mine: unknown
  readonly clashes: Clash[]
  readonly modifiedPaths: DraftPath[]
  readonly conflicts: DraftConflict[]
  readonly #index: ItemIndex

  constructor({ base, mine, clashes }: EditsSnapshot, index: ItemIndex) {
    this.#index = index
    this.base = base
    this.modifiedPaths = changedPaths(base, mine, index)
    this.mine = this.modifiedPaths.length > 0 ? mine : base
    this.clashes = standingClashes(clashes, mine, base, index)
    this.conflicts = this.clashes.map((clash) => ({
      path: clash.path,
      base: clash.base,
      mine: valueAt(mine, clash.path, index),
      theirs: valueAt(base, clash.path, index),
    }))
  }

  withValue(mine: unknown): Edits {
    return new Edits({ base: this.base, mine, clashes: this.clashes }, this.#index)
  }

  /** Merges new server data. `base` is what the edits count from, if not the last server data. */
  withServerData(theirs: unknown, base: unknown = this.base): Edits {
    const { value, clashes } = merge(base, this.mine, theirs, this.#index)
    const snapshot = { base: theirs, mine: value, clashes: [...this.clashes, ...clashes] }
    return new Edits(snapshot, this.#index)
  }

  /** Takes the reply to a save of `sent`, and keeps what has been typed since. */
  withSaved(sent: Edits, saved: unknown, typedOver: unknown): Edits {
    const { value, clashes } = merge(typedOver, this.mine, saved, this.#index)
    // A server that tidies what I sent, while I type on, is not another author.
    const foreign = clashes.filter(({ path }) => !sent.#modifies(path))
    return new Edits({ base: saved, mine: value, clashes: foreign }, this.#index)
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
    const clashes = this.clashes.filter((other) => other !== clash)
    return new Edits({ base, mine, clashes }, index)
  }

  #modifies(path: DraftPath): boolean {
    return !isEqual(valueAt(this.base, path, this.#index), valueAt(this.mine, path, this.#index))
  }
}
