import type { QueryClient } from '../../../core/index.js'
import type { Observer } from '../../common/observer-shape.js'
import type { Accessor, Solid } from '../runtime.js'
import { queueUpdate } from './update-queue.js'

/** What an observer is asked for, at one moment. */
export interface Request<Options> {
  client: QueryClient
  options: Options
  /** The observer is not subscribed, and so fetches nothing. */
  isHeld?: boolean
  /** The first result must be the one that the server rendered, before any fetch that mounting starts. */
  isHydrating?: boolean
}

export interface Answer<Asked, Result> {
  request: Asked
  result: Result
}

/** Keeps one observer in step with a reactive request, until the owner is disposed. */
export function follow<Asked extends Request<unknown>, Result>(
  solid: Solid,
  getRequest: Accessor<Asked>,
  create: (client: QueryClient, options: Asked['options']) => Observer<Asked['options'], Result>,
  { isUrgent = false } = {},
): Accessor<Answer<Asked, Result>> {
  let client: QueryClient | undefined
  let observer: Observer<Asked['options'], Result>
  let unsubscribe: (() => void) | undefined
  let publishLatest: (() => void) | undefined

  const publish = () => publishLatest?.()
  const onChange = isUrgent && solid.writesAtOnce ? publish : () => queueUpdate(solid, publish)

  function release() {
    unsubscribe?.()
    unsubscribe = undefined
    publishLatest = undefined
  }

  function apply(request: Asked): Result {
    if (request.client !== client || request.isHeld) release()
    if (request.client === client) observer.setOptions(request.options)
    else observer = create(request.client, request.options)
    client = request.client

    const beforeMount = observer.getCurrentResult()
    // Not in an effect: a loading boundary holds its effects back until this very fetch is done.
    if (!request.isHeld) unsubscribe ??= observer.subscribe(onChange)
    return request.isHydrating ? beforeMount : observer.getCurrentResult()
  }

  // Each request gets a signal of its own. While a transition waits for the new one, the screen
  // reads the old one, which is no longer written: it never shows half of the next page.
  const channels = solid.memo(() => {
    publishLatest = undefined
    const request = getRequest()
    let result = solid.detached(() => apply(request))
    const [read, write] = solid.cell({ request, result })
    const inTransition = solid.captureTransition()

    // Through the memo, not this closure: Solid 1 may repeat a run and throw its value away.
    function publishHere() {
      void inTransition(() => {
        if (publishLatest === publishHere) solid.peek(channels)?.refresh()
      })
    }
    publishLatest = publishHere
    if (request.isHydrating) queueUpdate(solid, publish)

    function refresh() {
      const next = observer.getCurrentResult()
      if (next === result) return
      result = next
      write({ request, result })
    }
    return { read, refresh }
  })
  solid.onCleanup(() => solid.detached(release))

  return () => channels().read()
}
