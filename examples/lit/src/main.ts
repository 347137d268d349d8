import { QueryClient, QueryClientProvider } from 'freshet-query/lit'
import { html, render } from 'lit'
import '../../common/style.css'
import './notes-app'

customElements.define('query-provider', QueryClientProvider)

const client = new QueryClient({ defaultOptions: { queries: { retry: false, staleTime: 60_000 } } })

render(
  html`<query-provider .client=${client}><notes-app></notes-app></query-provider>`,
  document.body,
)
