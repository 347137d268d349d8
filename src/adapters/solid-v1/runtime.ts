import * as solid from 'solid-js-v1'
import { noop } from '../../core/index.js'
import type { Accessor, Readiness, Solid } from '../solid-common/runtime.js'
import { assertSolidVersion, QueryClientContext, useIsRestoring } from './contexts.js'
import { inContext, peek, receive, serve } from './server.js'
import { readable, reconciled } from './stores.js'

/** Solid's own memo is `undefined` after a throw, and its readers' errors would hide the first. */
function memo<Value>(compute: (previous: Value | undefined) => Value): Accessor<Value> {
  let failure: { error: unknown } | undefined
  const read = solid.createMemo((previous: Value | undefined) => {
    failure = undefined
    try {
      return compute(previous)
    } catch (error) {
      failure = { error }
      throw error
    }
  })
  return () => {
    const value = read()
    if (failure) throw failure.error
    return value
  }
}

function captureTransition(): <Value>(body: () => Value) => Value | Promise<Value> {
  // Made inside a transition, this write shows outside it only once it has ended.
  const [isVisible, setVisible] = solid.createSignal(false)
  setVisible(true)

  return (body) => {
    if (solid.untrack(isVisible)) return body()
    return new Promise((resolve, reject) => {
      void solid.startTransition(() => {
        try {
          resolve(body())
        } catch (error) {
          reject(error)
        }
      })
    })
  }
}

function cell<Value>(first: Value): [Accessor<Value>, (next: Value) => void] {
  const [read, write] = solid.createSignal(first)
  const inTransition = captureTransition()
  function set(next: Value) {
    void inTransition(() => write(() => next))
  }
  return [read, set]
}

/**
 * Suspends the reader's boundary on a resource, from a root beside the reader. Below it, Solid would
 * run the reader too as a transition starts, and put the next key's missing data on screen.
 */
function suspendOn(resource: Accessor<unknown>): void {
  const reader = solid.getListener()
  if (!reader || reader.user) return
  const dispose = solid.createRoot((end) => {
    solid.getOwner()!.context = reader.context
    solid.createComputed(resource)
    return end
  }, null)
  solid.onCleanup(dispose)
}

function gate(readiness: Accessor<Readiness>): () => void {
  const state = memo(readiness)
  const isWaiting = memo(() => state().isWaiting)
  const failure = solid.createMemo(() => state().failure, undefined, {
    equals: (before, after) =>
      before === after || (!!before && !!after && before.error === after.error),
  })
  // A resource is the only way to suspend. The next load replaces its promise, which need settle only
  // if the hook goes first: early versions of Solid 1 would keep waiting for it.
  let abandon: () => void = noop
  solid.onCleanup(() => abandon())
  const untilAbandoned = () =>
    new Promise<void>((resolve) => {
      abandon = resolve
    })
  const [resource] = inContext(undefined, () =>
    solid.createResource(
      () => ({ waits: isWaiting() }),
      ({ waits }) => (waits ? untilAbandoned() : undefined),
    ),
  )

  return () => {
    suspendOn(resource)
    const thrown = failure()
    if (thrown) throw thrown.error
  }
}

/** Solid 1, where only a resource can suspend, and a transition is asked for. */
export const runtime: Solid = {
  useProvidedClient() {
    assertSolidVersion()
    return solid.useContext(QueryClientContext)
  },
  useIsRestoring,
  memo,
  cell,
  batch: (writes) => solid.batch(writes),
  writesAtOnce: true,
  untrack: (read) => solid.untrack(read),
  detached: (body) => solid.untrack(body),
  captureTransition,
  isTracking: () => Boolean(solid.getListener()),
  hasOwner: () => Boolean(solid.getOwner()),
  captureOwner() {
    const owner = solid.getOwner()
    return (create) => solid.runWithOwner(owner, create)!
  },
  onCleanup: (release) => void solid.onCleanup(release),
  unsuspended: (read) => read,
  peek,
  gate,
  readersCountOnData: false,
  raise: (check) => solid.createComputed(check),
  proxyMark: () => solid.$PROXY,
  readable,
  reconciled,
  serve,
  receive,
}
