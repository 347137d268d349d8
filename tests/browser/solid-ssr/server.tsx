import { QueryClient } from 'freshet-query/solid'
import { generateHydrationScript, renderToStream, renderToString } from 'solid-web'
import { Page } from './page.js'

export { generateHydrationScript }

/** Streams the page to `write`, and resolves to the client that the request used. */
export function render(load, write, throws = false) {
  const client = new QueryClient()
  return new Promise((resolve) => {
    renderToStream(() => <Page client={client} load={load} throws={throws} />).pipe({
      write,
      end: () => resolve(client),
    })
  })
}

export const renderAtOnce = (client) => renderToString(() => <Page client={client} />)
