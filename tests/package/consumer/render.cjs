// Fetches through the root entry and renders the result through the React entry.
const { load, print } = require('./load.cjs')

async function render() {
  const { QueryClient } = await load('freshet-query')
  const { QueryClientProvider, useQuery } = await load('freshet-query/react')
  const { createElement } = await load('react')
  const { renderToString } = await load('react-dom/server')

  const client = new QueryClient()
  const greeting = { queryKey: ['greeting'], queryFn: async () => 'Hello' }
  await client.prefetchQuery(greeting)
  const Greeting = () => createElement('p', null, useQuery(greeting).data)
  return renderToString(createElement(QueryClientProvider, { client }, createElement(Greeting)))
}

print(render())
