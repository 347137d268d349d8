import { ErrorHandler, inject } from '@angular/core'
import { noop, shouldThrowError } from '../../../core/index.js'
import type { DefaultError, MutationObserverOptions } from '../../../core/index.js'
import type { Mutate, MutateAsync, UserMutationOptions } from '../../common/mutation-types.js'
import { mutationKind } from '../../common/observer-kinds.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { bindObserver } from '../binding/bind-observer.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { injectPendingPromises } from '../binding/pending-work.js'
import { signalFields } from '../binding/signal-fields.js'
import type { CreateMutationResult } from './mutation-results.js'

export type { UserMutationOptions as CreateMutationOptions }

/** The second argument of `injectMutation`. */
export interface InjectMutationOptions extends InjectorOption {}

/** Prepares a write to the server, with a signal for each field of its latest run. */
export function injectMutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  getOptions: () => UserMutationOptions<Data, Failure, Variables, Context>,
  options?: InjectMutationOptions,
): CreateMutationResult<Data, Failure, Variables, Context> {
  assertOptionsFunction(getOptions)
  return inContext(injectMutation, options?.injector, () => {
    const errorHandler = inject(ErrorHandler)
    const track = injectPendingPromises()
    let hadFailed = false

    const binding = bindObserver(
      mutationKind,
      getOptions as () => MutationObserverOptions,
      (observer) => {
        const { isError, error } = observer.getCurrentResult()
        const hasJustFailed = isError && !hadFailed
        hadFailed = isError
        if (hasJustFailed && shouldThrowError(observer.options.throwOnError, [error])) {
          errorHandler.handleError(error)
        }
      },
    )

    const mutateAsync: MutateAsync = (...args) => track(binding.settled().mutate(...args))
    const mutate: Mutate = (...args) => void mutateAsync(...args).catch(noop)
    return signalFields(binding, ['reset'], { mutate, mutateAsync })
  })
}
