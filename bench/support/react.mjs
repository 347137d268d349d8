import { QueryClientProvider } from 'freshet-query/react'
import { createElement } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'

/** A React root under a provider. `render` returns once its effects have run. */
export function createApp(client) {
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  return {
    container,
    render: (children) =>
      flushSync(() => root.render(createElement(QueryClientProvider, { client }, children))),
    dispose() {
      root.unmount()
      container.remove()
      client.clear()
    },
  }
}
