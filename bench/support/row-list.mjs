import { createElement, memo } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { signal } from './trial.mjs'

/**
 * A list of memoised rows from one query, with Freshet or the peer as `library`. It counts the
 * renders of rows, and `until(test)` resolves when rows that pass have been committed.
 */
export function rowList({ QueryClient, useQuery }, options) {
  const client = new QueryClient()
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  let awaited

  const Row = memo(({ row }) => {
    list.renders++
    return createElement('li', null, `${row.id}: ${row.version}`)
  })

  function List() {
    const { data: rows = [] } = useQuery(options, client)
    const onCommit = () => void (awaited.test(rows) && awaited.resolve())
    const items = rows.map((row) => createElement(Row, { key: row.id, row }))
    return createElement('ul', { ref: onCommit }, items)
  }

  const list = {
    client,
    renders: 0,
    texts: () => [...container.querySelectorAll('li')].map((item) => item.textContent),
    until: (test) => (awaited = { test, ...signal() }).promise,
    async load() {
      const loaded = list.until((rows) => rows.length > 0)
      flushSync(() => root.render(createElement(List)))
      await loaded
      list.renders = 0
    },
    dispose() {
      root.unmount()
      container.remove()
      client.clear()
    },
  }
  return list
}
