import { isEqual } from '../common/equality.js'
import type { Edits } from './edits.js'
import type { ItemIndex } from './item-index.js'
import { type DraftPath, valueAt, withValueAt } from './paths.js'

/**
 * Server data may hold optimistic edits. An edit of mine that such data matches looks saved,
 * and a plain merge would take it away with the rollback. So what it replaced is remembered for as
 * long as a rollback can come.
 */
export class ProvisionalMatches {
  readonly #index: ItemIndex
  #matches: Array<{ path: DraftPath; replaced: unknown }> = []

  constructor(index: ItemIndex) {
    this.#index = index
  }

  clear(): void {
    this.#matches = []
  }

  /** What the edits count from, as if the optimistic edits that `theirs` has lost had never shown. */
  startFor({ clean }: Edits, theirs: unknown): unknown {
    for (const { path, replaced } of this.#matches) {
      if (!isEqual(valueAt(theirs, path, this.#index), replaced)) continue
      clean = withValueAt(clean, path, replaced, this.#index, theirs)
    }
    return clean
  }

  note({ base, mine, sent, modifiedPaths }: Edits, theirs: unknown): void {
    const versions = [mine, ...sent.map(({ value }) => value)]
    for (const path of modifiedPaths) {
      const at = (root: unknown): unknown => valueAt(root, path, this.#index)
      const isMatched = versions.some((version) => isEqual(at(version), at(theirs)))
      if (isMatched) this.#matches.push({ path, replaced: at(base) })
    }
  }
}
