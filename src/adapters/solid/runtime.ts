import * as solid from 'solid-js'
import { noop } from '../../core/index.js'
import type { Accessor, Readiness, Solid } from '../solid-common/runtime.js'
import { assertSolidVersion, QueryClientContext, useIsRestoring } from './contexts.js'
import { receive, serve } from './server.js'

/** These nodes exist in the browser alone, so they must take no hydration id. */
const transparent = { transparent: true }

const memo: Solid['memo'] = (compute) => solid.createMemo(compute, transparent)

/** Without an owner, a read gives the value on screen unless it asks for the latest. */
const detached: Solid['detached'] = (body) =>
  solid.runWithOwner(null, () => solid.untrack(() => solid.latest(body)))

function gate(readiness: Accessor<Readiness>): () => void {
  let answered: object | undefined
  let thrown: Readiness | undefined

  const open = solid.createMemo(() => {
    const now = readiness()
    const { isWaiting, failure, question, result } = now
    // With nothing changed, this run is the reset of an error boundary.
    const isReset = result === thrown?.result && question === thrown.question
    thrown = failure && !isReset ? now : undefined
    if (isReset) detached(() => void result.refetch())

    // As with Solid's `refresh`, asking an answered question again is quiet: waiting for it would
    // hold back the very flags that tell of the wait. The promise is replaced by the next run.
    if (isReset || (isWaiting && question !== answered)) return new Promise<never>(noop)
    answered = failure ? undefined : question
    if (failure) throw failure.error
    return true
  }, transparent)

  // An event handler has no boundary to wait in.
  return () => {
    if (solid.getObserver()) open()
  }
}

function reconciled(data: Accessor<unknown>, key: string): Accessor<unknown> {
  // A projection cannot be transparent, but it takes no hydration id in a root of its own.
  const { store, dispose } = solid.runWithOwner(null, () =>
    solid.createRoot((end) => ({
      store: solid.createProjection(() => ({ data: data() }), { data: undefined }, { key }),
      dispose: end,
    })),
  )
  solid.onCleanup(dispose)
  return () => store.data
}

/** Solid 2, where waiting and failing flow through memos, and every update is a transition. */
export const runtime: Solid = {
  useProvidedClient() {
    assertSolidVersion()
    return solid.getOwner() && solid.useContext(QueryClientContext)
  },
  useIsRestoring,
  memo,
  cell<Value>(first: Value) {
    const [read, write] = solid.createSignal(first as Exclude<Value, Function>)
    return [read, (next: Value) => void write(next as never)]
  },
  batch: (writes) => writes(),
  writesAtOnce: false,
  untrack: (read) => solid.untrack(read),
  detached,
  captureTransition: () => (body) => solid.latest(body),
  isTracking: () => solid.getObserver() !== null,
  hasOwner: () => solid.getOwner() !== null,
  captureOwner() {
    const owner = solid.getOwner()
    return (create) => solid.runWithOwner(owner, create)
  },
  onCleanup: (release) => void solid.onCleanup(release),
  unsuspended: <Value>(read: Accessor<Value>) =>
    solid.createMemo<Value | undefined>(read, { ...transparent, loadingValue: undefined }),
  peek(read) {
    try {
      return detached(read)
    } catch {
      // Whoever reads it next suspends, or gets the error.
      return undefined
    }
  },
  gate,
  readersCountOnData: true,
  raise: (check) => solid.createRenderEffect(check, noop, transparent),
  proxyMark: () => solid.$PROXY,
  readable: (data) => data,
  reconciled,
  serve,
  receive,
}
