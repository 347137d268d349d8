import type { PersistedClient, Persister } from './persister.js'

export type TakeSnapshot = () => PersistedClient

const lazyForms = /* @__PURE__ */ new WeakMap<object, (take: TakeSnapshot) => unknown>()

/**
 * Makes the `persistClient` of a persister that throttles. Through `save`, such a persister takes
 * a snapshot when it writes, and not at each of the changes that it would pass over.
 */
export function acceptingLazySaves<Result>(schedule: (take: TakeSnapshot) => Result) {
  const persistClient = (snapshot: PersistedClient): Result => schedule(() => snapshot)
  lazyForms.set(persistClient, schedule)
  return persistClient
}

/** Whether it is one of ours, whose `removeClient` also calls off a save that is waiting. */
export function isLazy(persister: Persister): boolean {
  return lazyForms.has(persister.persistClient)
}

export function save(persister: Persister, take: TakeSnapshot): unknown {
  const schedule = lazyForms.get(persister.persistClient)
  return schedule ? schedule(take) : persister.persistClient(take())
}
