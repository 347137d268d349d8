// Writes that leave as one request, as `paced` and the outbox both see them.
import type { MutationRun } from '../../core/hooks.js'

export interface Merge {
  /** What the one request carries. */
  variables: unknown
  /** The later writes that it stands for. */
  riders: ReadonlyArray<MutationRun>
}

type MergeListener = (merge: Merge) => Promise<void>

const listeners = /* @__PURE__ */ new WeakMap<MutationRun, MergeListener>()

/** Says that a write is about to carry later ones. Its request must wait for the promise. */
export async function announceMerge(carrier: MutationRun, merge: Merge): Promise<void> {
  await listeners.get(carrier)?.(merge)
}

export function onMerge(carrier: MutationRun, listener: MergeListener): void {
  listeners.set(carrier, listener)
}
