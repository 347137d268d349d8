import { dehydrate, hydrate, QueryClient, VueQueryPlugin } from 'freshet-query/vue'
import type { DehydratedState } from 'freshet-query/vue'

// On the server a plugin runs for each request, so no request sees another's data.
export default defineNuxtPlugin(({ vueApp, hooks }) => {
  const queryClient = new QueryClient({
    // Without a staleTime, the browser would fetch again what the server has just sent.
    defaultOptions: { queries: { staleTime: 60_000, retry: false } },
  })
  vueApp.use(VueQueryPlugin, { queryClient })

  const state = useState<DehydratedState | undefined>('freshet')
  if (import.meta.server) {
    hooks.hook('app:rendered', () => void (state.value = dehydrate(queryClient)))
  } else if (state.value) {
    hydrate(queryClient, toRaw(state.value))
  }
})
