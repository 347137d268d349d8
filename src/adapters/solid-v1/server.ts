import * as solid from 'solid-js-v1'
import type { Accessor, Solid } from '../solid-common/runtime.js'
import type { Handover } from '../solid-common/server/handover.js'

// Each hook has one resource on both sides. Solid sends its value, and hydration adopts it.

type Load = () => unknown

/** Set only during a synchronous `withoutSuspending`, so no request can see another's. */
let awaited: Load[] | undefined

/** Runs `body` under a render's hydration context, or under none, where it takes no hydration id. */
export function inContext<Value>(
  context: typeof solid.sharedConfig.context,
  body: () => Value,
): Value {
  const { sharedConfig } = solid
  const outer = sharedConfig.context
  sharedConfig.context = context
  try {
    return body()
  } finally {
    sharedConfig.context = outer
  }
}

/** Reads a value, and lists the loads of the unsettled queries that it read. */
function withoutSuspending<Value>(read: Accessor<Value>): { value: Value; loads: Load[] } {
  const outer = awaited
  const loads: Load[] = []
  awaited = loads
  try {
    return { value: read(), loads }
  } finally {
    awaited = outer
  }
}

export const peek: Solid['peek'] = (read) => withoutSuspending(() => solid.untrack(read)).value

export const serve: Solid['serve'] = (queries, load) => {
  const { context } = solid.sharedConfig
  if (!context) return () => {}

  // Solid runs a component once on the server unless it is inside the boundary, so a query that
  // depends on its neighbour has to wait for it here, and then read its options again.
  function loadInTurn(done = new Set<Load>()): ReturnType<typeof load> {
    const { value, loads } = withoutSuspending(() => inContext(context, queries))
    const upstream = [...new Set(loads)].filter((it) => !done.has(it))
    if (upstream.length === 0) return load(value)
    return Promise.all(upstream.map((it) => it())).then(() =>
      loadInTurn(new Set([...done, ...upstream]))!,
    )
  }

  const first = withoutSuspending(queries)
  const [resource] = solid.createResource(
    // As a source, so that Solid itself waits for the app's own resources that the options read.
    () => withoutSuspending(queries),
    () => loadInTurn(),
    { deferStream: first.value.some((query) => query.deferStream) },
  )
  return (isUnsettled) => {
    if (!isUnsettled && first.loads.length === 0) return
    if (awaited) awaited.push(loadInTurn)
    else resource()
  }
}

export const receive: Solid['receive'] = () => {
  if (!solid.sharedConfig.context) return undefined
  const [resource] = solid.createResource<Handover | undefined>(() => undefined)
  return () => {
    if (resource.loading) return 'streaming'
    return resource.error ? undefined : resource.latest
  }
}
