import { QueryClient, QueryClientProvider } from 'freshet-query/preact'
import { render } from 'preact'
import '../../common/style.css'
import { App } from './app'

const client = new QueryClient({ defaultOptions: { queries: { retry: false, staleTime: 60_000 } } })

render(
  <QueryClientProvider client={client}>
    <App />
  </QueryClientProvider>,
  document.body,
)
