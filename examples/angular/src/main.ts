import { bootstrapApplication } from '@angular/platform-browser'
import { provideTanStackQuery, QueryClient } from 'freshet-query/angular'
import { App } from './app'

const client = new QueryClient({ defaultOptions: { queries: { retry: false, staleTime: 60_000 } } })

bootstrapApplication(App, { providers: [provideTanStackQuery(client)] })
