import { render } from '@solidjs/web'
import { QueryClient, QueryClientProvider } from 'freshet-query/solid'
import '../../common/style.css'
import { App } from './app'

const client = new QueryClient({ defaultOptions: { queries: { retry: false, staleTime: 60_000 } } })

render(
  () => (
    <QueryClientProvider client={client}>
      <App />
    </QueryClientProvider>
  ),
  document.body,
)
