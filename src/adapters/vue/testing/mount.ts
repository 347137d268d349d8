import { QueryClient, VueQueryPlugin } from 'freshet-query/vue'
import { onTestFinished } from 'vitest'
import { createApp, h } from 'vue'

export const newClient = () => new QueryClient({ defaultOptions: { queries: { retry: false } } })

/** Mounts an app whose one component runs `setup` and shows `render`'s text. */
export function mount(setup, { render = (_used) => '', client = newClient(), ...plugin } = {}) {
  let used
  const errors = []
  const element = document.createElement('div')
  const app = createApp({
    setup() {
      used = setup()
      return () => h('p', render(used))
    },
  })
  app.config.errorHandler = (error) => errors.push(error)
  app.use(VueQueryPlugin, { queryClient: client, ...plugin }).mount(element)

  let isMounted = true
  function unmount() {
    if (isMounted) app.unmount()
    isMounted = false
  }
  onTestFinished(unmount)
  return { used, client, errors, unmount, text: () => element.textContent }
}
