// Prints what a Lit element shows, render by render. With `dom` it is connected below a provider.
import { Window } from 'happy-dom'

const hasDom = process.argv[2] === 'dom'
if (hasDom) {
  const window = new Window()
  const names = ['window', 'document', 'Document', 'HTMLElement', 'Event', 'customElements']
  for (const name of names) globalThis[name] = window[name]
}
const { LitElement } = await import('lit')
const { createQueryController, QueryClient, QueryClientProvider } =
  await import('freshet-query/lit')

const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } })
const greeting = { queryKey: ['greeting'], queryFn: async () => 'Hello' }
const renders = []
process.on('exit', () => console.log(JSON.stringify(renders)))

class Greeting extends LitElement {
  query = createQueryController(this, () => greeting, hasDom ? undefined : client)

  render() {
    renders.push(this.query().data ?? 'Loading')
  }
}

if (hasDom) {
  customElements.define('query-provider', QueryClientProvider)
  customElements.define('my-greeting', Greeting)
  const provider = Object.assign(new QueryClientProvider(), { client })
  provider.append(new Greeting())
  document.body.append(provider)
} else {
  await client.prefetchQuery(greeting)
  new Greeting().render()
}
