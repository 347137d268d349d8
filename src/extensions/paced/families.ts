import type { AnyMutation } from '../../core/hooks.js'
import { hashKey, type MutationCacheNotifyEvent } from '../../core/index.js'

/** A key's hash, or a mere identity. */
export type Family = string | object

/**
 * Tells which calls are of the same write, though its options may be made anew in each render:
 * those with one `mutationKey` or, lacking that, with one `mutationFn` or from one observer.
 */
export class Families {
  /** Of mutations, their functions and their observers. */
  readonly #families = new WeakMap<object, Family>()
  readonly #observers = new WeakMap<AnyMutation, object>()

  /** The family of a mutation that has joined one. */
  of(mutation: AnyMutation): Family | undefined {
    return this.#families.get(mutation)
  }

  join(mutation: AnyMutation): Family {
    const { mutationKey, mutationFn } = mutation.options
    const relatives = [mutationFn, this.#observers.get(mutation)].flatMap((it) => it ?? [])
    const family = mutationKey
      ? hashKey(mutationKey)
      : (relatives.map((relative) => this.#families.get(relative)).find(Boolean) ?? {})
    this.#families.set(mutation, family)
    if (!mutationKey && mutationFn) this.#families.set(mutationFn, family)
    return family
  }

  /** An observer leaves its last mutation, and then takes up the new one, before that starts. */
  onEvent(event: MutationCacheNotifyEvent): void {
    if (event.type === 'observerAdded') this.#observers.set(event.mutation, event.observer)
    if (event.type !== 'observerRemoved') return
    const family = this.of(event.mutation)
    if (typeof family === 'object') this.#families.set(event.observer, family)
  }
}
