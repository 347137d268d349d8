import { QueryClientProvider } from 'freshet-query/react'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { client } from './data/client'
import { App } from './shell/app'
import './styles/index.css'

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <QueryClientProvider client={client}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
)
