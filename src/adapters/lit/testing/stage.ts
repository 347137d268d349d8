import { LitElement } from 'lit'
import { afterEach, beforeEach, vi } from 'vitest'

beforeEach(() => void vi.useFakeTimers())
afterEach(() => {
  document.body.replaceChildren()
  vi.useRealTimers()
})

export const pass = (ms = 0) => vi.advanceTimersByTimeAsync(ms)

export const after = (ms, value) =>
  new Promise((resolve, reject) => setTimeout(value instanceof Error ? reject : resolve, ms, value))

/** A query that answers with its own key after 10 ms. */
export const echo = (...queryKey) => ({ queryKey, queryFn: () => after(10, queryKey.join(' ')) })

let defined = 0

export const newTag = () => `test-element-${++defined}`

export function instanceOf(Element) {
  const tag = newTag()
  customElements.define(tag, Element)
  return document.createElement(tag)
}

const summary = ({ status, fetchStatus, data }) => `${status} ${fetchStatus} ${data}`

/** An element with one controller and a property `n`. It notes what each render shows, or throws. */
export function hostOf(createController, show = summary) {
  return instanceOf(
    class extends LitElement {
      static properties = { n: {} }
      renders = []
      controller = createController(this)

      constructor() {
        super()
        this.n = 1
      }

      get shown() {
        return this.renders.at(-1)
      }

      render() {
        try {
          this.renders.push(show(this.controller()))
        } catch (error) {
          this.renders.push(error.message)
        }
      }
    },
  )
}

/** Helpers for one library, ours or the peer. */
export function stageFor({ QueryClient, QueryClientProvider }) {
  const newClient = () => new QueryClient({ defaultOptions: { queries: { retry: false } } })

  async function provide(children, client = newClient()) {
    const provider = instanceOf(class extends QueryClientProvider {})
    provider.client = client
    provider.append(...[children].flat())
    document.body.append(provider)
    await pass()
    return provider
  }
  return { newClient, provide }
}
