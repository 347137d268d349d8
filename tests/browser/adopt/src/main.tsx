import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient } from '@tanstack/react-query'
import { ReactQueryDevtools } from '@tanstack/react-query-devtools'
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Feed } from './feed'
import { NewNote } from './new-note'
import { Search } from './search'

const client = new QueryClient({
  defaultOptions: { queries: { staleTime: Infinity, retry: 1, retryDelay: 0 } },
})
const persister = createAsyncStoragePersister({ storage: localStorage, throttleTime: 0 })

createRoot(document.querySelector('main')!).render(
  <StrictMode>
    <PersistQueryClientProvider client={client} persistOptions={{ persister }}>
      <NewNote />
      <Search />
      <Feed />
      <ReactQueryDevtools />
    </PersistQueryClientProvider>
  </StrictMode>,
)
