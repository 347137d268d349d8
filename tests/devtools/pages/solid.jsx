// Built for both majors of Solid.
import { render } from '@solidjs/web'
import { recordFetches } from 'freshet-query/devtools'
import { QueryClient, QueryClientProvider, useQuery } from 'freshet-query/solid'
import { SolidQueryDevtools, SolidQueryDevtoolsPanel } from 'freshet-query/solid/devtools'
import * as solid from 'solid-js'
import { get } from './api.js'
import { offerWrapperScene, onClose } from './wrapper-scene.js'

const { createSignal, lazy, Show } = solid
// oxlint-disable-next-line import/namespace -- each major has one of the two
const Boundary = solid.Loading ?? solid.Suspense
const client = new QueryClient()
const Chart = lazy(() => import('./lazy-solid.jsx'))

function Comments() {
  const comments = useQuery(() => get('comments'))
  return (
    <Show when={comments.data}>
      <p>done</p>
    </Show>
  )
}

const pages = {
  dependent() {
    const user = useQuery(() => get('user'))
    const projects = useQuery(() => ({ ...get('projects', user.data?.id), enabled: !!user.data }))
    return (
      <Show when={projects.data}>
        <p>done</p>
      </Show>
    )
  },
  child() {
    const article = useQuery(() => get('article'))
    return (
      <Show when={article.data}>
        <Comments />
      </Show>
    )
  },
  lazy() {
    const feed = useQuery(() => get('feed'))
    return (
      <Show when={feed.data}>
        <Chart />
      </Show>
    )
  },

  parallel() {
    const users = useQuery(() => get('users'))
    const teams = useQuery(() => get('teams'))
    return (
      <Show when={users.data && teams.data}>
        <p>done</p>
      </Show>
    )
  },
  hoisted() {
    useQuery(() => get('comments'))
    return pages.child()
  },
  polling() {
    const clock = useQuery(() => ({ ...get('clock'), refetchInterval: 10 }))
    const count = () => clock.dataUpdatedAt && client.getQueryState(['clock']).dataUpdateCount
    return (
      <Show when={count() > 2}>
        <p>done</p>
      </Show>
    )
  },
  click() {
    const [isOpen, setOpen] = createSignal(false)
    const article = useQuery(() => get('article'))
    return (
      <Show when={isOpen()} fallback={<button onClick={() => setOpen(true)}>Comments</button>}>
        <Show when={article.data}>
          <Comments />
        </Show>
      </Show>
    )
  },
}

const Page = pages[location.search.slice(1)]
const [props, setProps] = createSignal({})
window.setProps = setProps
if (Page) window.recording = recordFetches(client)
else offerWrapperScene(client, () => dispose())

const dispose = render(
  () => (
    <QueryClientProvider client={client}>
      <Boundary fallback="loading">{Page && <Page />}</Boundary>
      {location.search === '?panel' ? (
        <SolidQueryDevtoolsPanel {...props()} style={{ height: '300px' }} onClose={onClose} />
      ) : (
        <SolidQueryDevtools {...props()} initialIsOpen />
      )}
    </QueryClientProvider>
  ),
  document.getElementById('app'),
)
