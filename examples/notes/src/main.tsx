import { QueryClientProvider } from 'freshet-query/react'
// `freshet-query/react/devtools` drops out of a production build. This demo wants them there too.
import { ReactQueryDevtools } from 'freshet-query/react/devtools/production'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { client } from './data/client'
import { App } from './shell/app'
import './styles/index.css'

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <QueryClientProvider client={client}>
      <App />
      <ReactQueryDevtools />
    </QueryClientProvider>
  </StrictMode>,
)
