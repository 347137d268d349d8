import type { InitialDataFunction, NonUndefinedGuard } from '../../core/index.js'

/** Options whose `initialData` is certain, so that `data` is never `undefined`. */
export type WithInitialData<Data> = {
  /** Data for an entry that has none. Unlike `placeholderData`, it is cached. */
  initialData: NonUndefinedGuard<Data> | (() => NonUndefinedGuard<Data>)
}

/** Options whose `initialData` may be missing. */
export type MaybeInitialData<Data> = {
  /** Data for an entry that has none. Unlike `placeholderData`, it is cached. */
  initialData?: undefined | InitialDataFunction<NonUndefinedGuard<Data>> | NonUndefinedGuard<Data>
}
