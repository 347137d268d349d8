import type { ReactiveControllerHost } from 'lit'
import type { DefaultError, QueryClient, QueryKey } from '../../core/index.js'
import { DraftObserver } from '../../extensions/index.js'
import type { DraftActions, DraftOptions, DraftResult } from '../../extensions/index.js'
import type { Accessor, ValueAccessor } from './accessor.js'
import { ObserverController } from './observer-controller.js'

/** What `createDraftController` returns. */
export type DraftResultAccessor<Data, Failure> = ValueAccessor<DraftResult<Data, Failure>> &
  Pick<DraftResult<Data, Failure>, keyof DraftActions> & {
    /** Stops following the draft's query for good. */
    destroy: () => void
  }

/** Edits a query's data. The edits stay out of the cache until saved, and server changes are merged in. */
export function createDraftController<
  Data = unknown,
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
>(
  host: ReactiveControllerHost,
  options: Accessor<DraftOptions<Data, Failure, Key>>,
  client?: QueryClient,
): DraftResultAccessor<Data, Failure> {
  const controller = new ObserverController(host, options, client, {
    create: (owner, first) => new DraftObserver(owner, first),
    read: (observer) => observer.getCurrentResult(),
    blank: { queryKey: [] as QueryKey as Key },
  })
  const draft = () => controller.observer().getCurrentResult()
  return controller.accessor({
    update: (change) => draft().update(change),
    reset: () => draft().reset(),
    resolve: (path, side) => draft().resolve(path, side),
    undo: () => draft().undo(),
    redo: () => draft().redo(),
    save: async () => draft().save(),
  } satisfies Partial<DraftResult<Data, Failure>>)
}
