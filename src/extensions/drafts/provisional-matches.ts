import { isEqual } from '../common/equality.js'
import type { Edits } from './edits.js'
import type { ItemIndex } from './item-index.js'
import { type DraftPath, valueAt, withValueAt } from './paths.js'

/**
 * Merges data that may hold optimistic edits. An edit of mine that such data matches looks saved,
 * and a plain merge would take it away with the rollback. So what it replaced is remembered for as
 * long as a rollback can come.
 */
export class ProvisionalMatches {
  readonly #index: ItemIndex
  #matches: Array<{ path: DraftPath; replaced: unknown }> = []

  constructor(index: ItemIndex) {
    this.#index = index
  }

  merge(edits: Edits, theirs: unknown, isProvisional: boolean): Edits {
    const merged =
      theirs === edits.base ? edits : edits.withServerData(theirs, this.#rolledBack(edits, theirs))
    if (!isProvisional) this.clear()
    else if (merged !== edits) this.#noteMatches(edits, theirs)
    return merged
  }

  clear(): void {
    this.#matches = []
  }

  /** The base, as if the optimistic edits that `theirs` has lost had never shown. */
  #rolledBack({ base }: Edits, theirs: unknown): unknown {
    for (const { path, replaced } of this.#matches) {
      if (!isEqual(valueAt(theirs, path, this.#index), replaced)) continue
      base = withValueAt(base, path, replaced, this.#index, theirs)
    }
    return base
  }

  #noteMatches({ base, mine, modifiedPaths }: Edits, theirs: unknown): void {
    for (const path of modifiedPaths) {
      const at = (root: unknown): unknown => valueAt(root, path, this.#index)
      if (isEqual(at(mine), at(theirs))) this.#matches.push({ path, replaced: at(base) })
    }
  }
}
