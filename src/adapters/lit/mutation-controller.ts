import type { ReactiveControllerHost } from 'lit'
import { MutationObserver, noop } from '../../core/index.js'
import type {
  DefaultError,
  MutateFunction,
  MutationObserverOptions,
  MutationObserverResult,
  QueryClient,
} from '../../core/index.js'
import type { Accessor, ValueAccessor } from './accessor.js'
import { ObserverController } from './observer-controller.js'

/** A mutation's options. */
export type CreateMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = MutationObserverOptions<Data, Failure, Variables, Context>

/** The options of `createMutationController`, or a function that gives them. */
export type MutationControllerOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = Accessor<CreateMutationOptions<Data, Failure, Variables, Context>>

/** What a mutation controller gives when it is called. */
export type MutationControllerResult<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> = MutationObserverResult<Data, Failure, Variables, Context>

/** What `createMutationController` returns. */
export type MutationResultAccessor<Data, Failure, Variables, Context> = ValueAccessor<
  MutationObserverResult<Data, Failure, Variables, Context>
> & {
  /** Starts the mutation. A failure shows in the result, and is not thrown. */
  mutate: (...args: Parameters<MutateFunction<Data, Failure, Variables, Context>>) => void
  /** Starts the mutation, and returns a promise of its outcome. */
  mutateAsync: MutateFunction<Data, Failure, Variables, Context>
  /** Makes the result idle again. */
  reset: () => void
  /** Stops following the mutation for good. */
  destroy: () => void
}

/** Prepares a write to the server, and follows its latest run. */
export function createMutationController<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  host: ReactiveControllerHost,
  options: MutationControllerOptions<Data, Failure, Variables, Context>,
  client?: QueryClient,
): MutationResultAccessor<Data, Failure, Variables, Context> {
  const controller = new ObserverController(host, options, client, {
    create: (owner, first) => new MutationObserver(owner, first),
    read: (observer) => observer.getCurrentResult(),
    blank: {},
  })
  type Arguments = Parameters<MutateFunction<Data, Failure, Variables, Context>>
  return controller.accessor({
    mutate(...args: Arguments) {
      controller
        .observer()
        .getCurrentResult()
        .mutate(...args)
        .catch(noop)
    },
    mutateAsync: async (...args: Arguments) =>
      controller
        .observer()
        .getCurrentResult()
        .mutate(...args),
    reset() {
      if (controller.hasClient) controller.observer().reset()
    },
  })
}
