import {
  QueryClient,
  QueryClientProvider,
  useInfiniteQuery,
  useQuery,
  useSuspenseQueries,
  useSuspenseQuery,
} from 'freshet-query/react'
import { recordFetches } from 'freshet-query/devtools'
import { ReactQueryDevtools, ReactQueryDevtoolsPanel } from 'freshet-query/react/devtools'
import { Component, lazy, StrictMode, Suspense, useEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { get } from './api.js'
import { offerWrapperScene, onClose } from './wrapper-scene.js'

const client = new QueryClient()
const Chart = lazy(() => import('./lazy-react.jsx'))
const done = <p>done</p>

const Comments = () => useQuery(get('comments')).data && done

const pages = {
  dependent() {
    const user = useQuery(get('user')).data
    return useQuery({ ...get('projects', user?.id), enabled: !!user }).data && done
  },
  child: () => useQuery(get('article')).data && <Comments />,
  lazy: () =>
    useQuery(get('feed')).data && (
      <Suspense>
        <Chart />
      </Suspense>
    ),
  suspense() {
    useSuspenseQuery(get('users'))
    useSuspenseQuery(get('teams'))
    useSuspenseQuery(get('projects'))
    return done
  },
  suspendedParent: () => useSuspenseQuery(get('article')).data && <Comments />,

  parallel() {
    useSuspenseQueries({ queries: [get('users'), get('teams'), get('projects')] })
    return done
  },
  hoisted() {
    useQuery(get('comments'))
    return useQuery(get('article')).data && <Comments />
  },
  polling() {
    const { dataUpdatedAt } = useQuery({ ...get('clock'), refetchInterval: 10 })
    return dataUpdatedAt > 0 && client.getQueryState(['clock']).dataUpdateCount > 2 && done
  },
  pages() {
    const { data, fetchNextPage } = useInfiniteQuery({
      ...get('feed'),
      initialPageParam: 0,
      getNextPageParam: (_last, all) => (all.length < 3 ? all.length : undefined),
    })
    useEffect(() => void (data && fetchNextPage()), [data, fetchNextPage])
    return data?.pages.length === 3 && done
  },
  click() {
    const [isOpen, setOpen] = useState(false)
    const { data } = useQuery(get('article'))
    return isOpen ? data && <Comments /> : <button onClick={() => setOpen(true)}>Comments</button>
  },
}

class ErrorBoundary extends Component {
  state = {}
  static getDerivedStateFromError = (error) => ({ error })
  render() {
    if (!this.state.error) return this.props.children
    return (
      <button onClick={() => this.setState({ error: null })}>{this.state.error.message}</button>
    )
  }
}

function Wrappers() {
  const [props, setProps] = useState({})
  window.setProps = setProps
  return location.search === '?panel' ? (
    <ReactQueryDevtoolsPanel {...props} style={{ height: 300 }} onClose={onClose} />
  ) : (
    <ReactQueryDevtools {...props} initialIsOpen />
  )
}

const Page = pages[location.search.slice(1)]
const root = createRoot(document.getElementById('app'), { onCaughtError() {} })
if (Page) window.recording = recordFetches(client)
else offerWrapperScene(client, () => root.unmount())

root.render(
  <StrictMode>
    <QueryClientProvider client={client}>
      <ErrorBoundary>
        <Suspense fallback="loading">{Page && <Page />}</Suspense>
      </ErrorBoundary>
      <Wrappers />
    </QueryClientProvider>
  </StrictMode>,
)
