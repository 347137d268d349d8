import { computed, ErrorHandler, inject } from '@angular/core'
import { MutationObserver, noop, shouldThrowError } from '../../../core/index.js'
import type { DefaultError, MutateFunction, MutationObserverResult } from '../../../core/index.js'
import type { UserMutationOptions } from '../../common/option-helpers.js'
import { assertOptionsFunction } from '../../common/options-function.js'
import { bindObserver } from '../binding/bind-observer.js'
import { inContext } from '../binding/injection-context.js'
import type { InjectorOption } from '../binding/injection-context.js'
import { injectPendingPromises } from '../binding/pending-work.js'
import { signalFields } from '../binding/signal-fields.js'
import { injectQueryClient } from '../providers.js'
import type { CreateMutationResult } from './mutation-results.js'

/** The options of `injectMutation`. */
export interface CreateMutationOptions<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
> extends UserMutationOptions<Data, Failure, Variables, Context> {}

/** The second argument of `injectMutation`. */
export interface InjectMutationOptions extends InjectorOption {}

/** Prepares a write to the server, with a signal for each field of its latest run. */
export function injectMutation<
  Data = unknown,
  Failure = DefaultError,
  Variables = void,
  Context = unknown,
>(
  getOptions: () => CreateMutationOptions<Data, Failure, Variables, Context>,
  options?: InjectMutationOptions,
): CreateMutationResult<Data, Failure, Variables, Context> {
  assertOptionsFunction(getOptions)
  return inContext(injectMutation, options?.injector, () => {
    const client = injectQueryClient()
    const errorHandler = inject(ErrorHandler)
    const track = injectPendingPromises()
    let previous: MutationObserverResult<Data, Failure, Variables, Context> | undefined

    const binding = bindObserver({
      options: computed(getOptions),
      create: (first) => new MutationObserver(client, first),
      onChange(observer) {
        const result = observer.getCurrentResult()
        const hasJustFailed = result.isError && !previous?.isError
        previous = result
        if (hasJustFailed && shouldThrowError(observer.options.throwOnError, [result.error])) {
          errorHandler.handleError(result.error)
        }
      },
    })

    type Arguments = Parameters<MutateFunction<Data, Failure, Variables, Context>>
    const mutateAsync = (...args: Arguments) => track(binding.settled().mutate(...args))
    const mutate = (...args: Arguments) => void mutateAsync(...args).catch(noop)
    return signalFields(binding, ['reset'], { mutate, mutateAsync })
  })
}
