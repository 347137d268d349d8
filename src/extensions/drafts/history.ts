import { isEqual } from '../common/equality.js'
import { changedPaths } from './changed-paths.js'
import type { Arrival, Edits } from './edits.js'
import type { ItemIndex } from './item-index.js'
import { isOrderChange, withPartOf } from './item-order.js'
import { renameNothing } from './new-rows.js'
import { type DraftPath, isWithin, valueAt } from './paths.js'

/** Taking a step copies from `to` the parts in which it differs from `from`, and no others. */
interface Step {
  from: unknown
  to: unknown
  /** Where those are. It is worked out when first needed, which is never on a keystroke. */
  paths?: DraftPath[]
}

const MOST_STEPS = 200

/** The user's own edits, to step back and forth through. What others change drops out of it. */
export class History {
  readonly #index: ItemIndex
  #back: Step[] = []
  #forth: Step[] = []

  constructor(index: ItemIndex) {
    this.#index = index
  }

  get canUndo(): boolean {
    return this.#back.length > 0
  }

  get canRedo(): boolean {
    return this.#forth.length > 0
  }

  record(before: unknown, after: unknown): void {
    if (isEqual(before, after)) return
    this.#forth.length = 0
    if (this.#back.push({ from: after, to: before }) <= MOST_STEPS) return
    // The oldest two become one if they can, so that undo still reaches the start.
    const oldest = this.#back.shift()!
    const { from, to } = this.#back[0]!
    if (to === oldest.from) this.#back[0] = { from, to: oldest.to }
  }

  undo(value: unknown): unknown {
    return this.#take(value, this.#back, this.#forth)
  }

  redo(value: unknown): unknown {
    return this.#take(value, this.#forth, this.#back)
  }

  /** Gives up these parts: no step changes them any more. */
  cede(paths: readonly DraftPath[], { sparesWholes = false } = {}): void {
    if (paths.length === 0) return
    const without = (step: Step): Step[] => {
      const lost = this.#overlap(step, paths, sparesWholes)
      if (lost.length === 0) return [step]
      const to = lost.reduce((to, path) => withPartOf(step.from, to, path, this.#index), step.to)
      return isEqual(step.from, to) ? [] : [{ from: step.from, to }]
    }
    this.#back = this.#back.flatMap(without)
    this.#forth = this.#forth.flatMap(without)
  }

  /** Takes note of server data that has been merged into `previous`. */
  follow(previous: Edits, { edits, rename, isMine, isReply }: Arrival): void {
    if (!this.canUndo && !this.canRedo) return
    const index = this.#index
    if (rename !== renameNothing) {
      const renamed = ({ from, to }: Step): Step => ({ from: rename(from), to: rename(to) })
      this.#back = this.#back.map(renamed)
      this.#forth = this.#forth.map(renamed)
    }
    const theirs = changedPaths(rename(previous.mine), edits.mine, index)
    // What a reply changes inside a row of mine, such as its revision, is the work of my save.
    this.cede(
      theirs.filter((path) => !isMine(path)),
      { sparesWholes: isReply },
    )
    for (const { path } of [...previous.clashes, ...edits.clashes]) {
      const at = (root: unknown): unknown => valueAt(root, path, index)
      if (!isEqual(at(previous.base), at(edits.base))) this.#undoTo(edits, path)
    }
  }

  /** Where we both changed a part, my edits of it become one step, which leads to their value. */
  #undoTo({ base, mine }: Edits, path: DraftPath): void {
    const touches = this.#back.map((step) => this.#overlap(step, [path]).length > 0)
    const later = this.#back.slice(touches.lastIndexOf(true) + 1)
    this.cede([path])
    const to = withPartOf(base, mine, path, this.#index)
    if (!touches.includes(true) || isEqual(mine, to)) return
    this.#back.splice(this.#back.length - later.length, 0, { from: mine, to })
  }

  #take(value: unknown, steps: Step[], opposite: Step[]): unknown {
    for (let step = steps.pop(); step; step = steps.pop()) {
      const { to } = step
      const next = this.#pathsOf(step).reduce(
        (whole, path) => withPartOf(to, whole, path, this.#index),
        value,
      )
      if (isEqual(next, value)) continue
      opposite.push({ from: next, to: value })
      return next
    }
    return value
  }

  /** The parts of a step that these paths touch. The order of a list is apart from its rows. */
  #overlap(step: Step, paths: readonly DraftPath[], sparesWholes = false): DraftPath[] {
    const isWhole = (path: DraftPath): boolean => {
      const at = (root: unknown): unknown => valueAt(root, path, this.#index)
      return !isOrderChange(at(step.from), at(step.to), this.#index)
    }
    return this.#pathsOf(step).filter((own) =>
      paths.some((other) =>
        own.length < other.length
          ? !sparesWholes && isWithin(other, own) && isWhole(own)
          : isWithin(own, other) && (own.length === other.length || isWhole(other)),
      ),
    )
  }

  #pathsOf(step: Step): DraftPath[] {
    // The draft's own index would keep a table of every row for every step.
    return (step.paths ??= changedPaths(step.from, step.to, this.#index.blank()))
  }
}
