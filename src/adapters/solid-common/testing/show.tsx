import { QueryClient, QueryClientProvider } from 'freshet-query/solid'
import { Catch, Loading, render } from 'solid-stage'
import { onTestFinished, vi } from 'vitest'

export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

export const after = (ms, value) =>
  new Promise((resolve, reject) => setTimeout(value instanceof Error ? reject : resolve, ms, value))

export const newClient = (queries = {}) =>
  new QueryClient({ defaultOptions: { queries: { retry: false, ...queries } } })

/** A query that answers with its own key after 10 ms. */
export const echo = (...queryKey) => ({ queryKey, queryFn: () => after(10, queryKey.join(' ')) })

export function mount(App) {
  const element = document.body.appendChild(document.createElement('div'))
  const unmount = render(() => <App />, element)
  onTestFinished(() => (unmount(), element.remove()))
  return { element, unmount, text: () => element.textContent }
}

/** Renders a component below a provider and both kinds of boundary. */
export async function show(Page, client = newClient()) {
  const page = mount(() => (
    <QueryClientProvider client={client}>
      <Catch
        fallback={(error, reset) => (
          <button onClick={() => reset()}>caught {error().message}</button>
        )}
      >
        <Loading fallback="loading">
          <Page />
        </Loading>
      </Catch>
    </QueryClientProvider>
  ))
  await pass()
  return { ...page, client }
}
