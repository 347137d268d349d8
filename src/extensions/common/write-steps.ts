// `optimistic` and `paced` each keep their interceptor in an option of its own. So they run in one
// order however they are nested, and one in a mutation's defaults survives the other in its options.
import { hasInterceptor, type MutationInterceptor, withInterceptor } from '../../core/hooks.js'
import type { MutationOptions } from '../../core/index.js'
import { followIds } from './follow-ids.js'

type AnyOptions = MutationOptions<any, any, any, any>

interface Steps {
  _pace?: MutationInterceptor
  _edit?: MutationInterceptor
}

const pace: MutationInterceptor = (run) => (run.mutation.options as Steps)._pace?.(run)
const edit: MutationInterceptor = (run) => (run.mutation.options as Steps)._edit?.(run)

/** Options that have this step, in place of any that they had by its name. */
export function withStep<Options extends AnyOptions>(
  options: Options,
  name: keyof Steps,
  step: MutationInterceptor,
): Options {
  const stepped = { ...options, [name]: step }
  if (hasInterceptor(options, pace)) return stepped
  // Innermost first. An edit has to hear of an outcome that another call's request has brought.
  return [pace, edit, followIds].reduce(withInterceptor, stepped)
}
