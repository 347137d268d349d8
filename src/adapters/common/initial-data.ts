import type { InitialDataFunction, NonUndefinedGuard } from '../../core/index.js'

/** Options whose `initialData` is certain, so that `data` is never `undefined`. */
export type WithInitialData<Data> = {
  initialData: NonUndefinedGuard<Data> | (() => NonUndefinedGuard<Data>)
}

/** Options whose `initialData` may be missing. */
export type MaybeInitialData<Data> = {
  initialData?: undefined | InitialDataFunction<NonUndefinedGuard<Data>> | NonUndefinedGuard<Data>
}
