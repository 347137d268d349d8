import * as solid from 'solid-js-v1'
// Solid 2 has no such path. A bundler that says so quotes the next line, and with it the remedy.
import { createStore, reconcile } from 'solid-js-v1/store' // On Solid 2, use 'freshet-query/solid'.
import { copyTree } from '../solid-common/queries/copy-tree.js'
import type { Accessor } from '../solid-common/runtime.js'

/** The store of these very objects, so that `produce` on the cached data reaches its readers. */
export function readable(data: unknown): unknown {
  const [store] = createStore({ data })
  return solid.untrack(() => store.data)
}

/** Solid's `reconcile` writes into the objects that it was given before, so it is given copies. */
export function reconciled(data: Accessor<unknown>, key: string): Accessor<unknown> {
  const [store, setStore] = createStore<{ data?: unknown }>({})
  let holdsCopy = false

  return solid.createMemo(() => {
    const next = data()
    return solid.untrack(() => {
      const copy = copyTree(next)
      const isCopy = copy !== next
      if (holdsCopy && isCopy) setStore(reconcile({ data: copy }, { key }))
      else setStore({ data: copy })
      holdsCopy = isCopy
      return store.data
    })
  })
}
