// Runs a small Preact app in a page, and prints what it showed at first and in the end.
import { Window } from 'happy-dom'
import { h, options, render } from 'preact'
import { useEffect } from 'preact/hooks'

const window = new Window()
Object.assign(globalThis, { window, document: window.document })
const { QueryClient, useDraft, useIsRestoring } = await import('freshet-query/preact')
const { PersistQueryClientProvider } = await import('freshet-query/preact/persist')

const shown = []
const persister = { persistClient() {}, restoreClient() {}, removeClient() {} }

await new Promise((resolve) => {
  function Note() {
    const { value, update } = useDraft({ queryKey: ['note'], queryFn: () => ({ title: 'Loaded' }) })
    const text = useIsRestoring() ? 'Restoring' : (value?.title ?? 'Loading')
    useEffect(() => {
      shown.push(document.body.innerHTML)
      if (text === 'Loaded') update({ title: 'Edited' })
      if (text === 'Edited') resolve()
    }, [text])
    return h('p', null, text)
  }
  const props = { client: new QueryClient(), persistOptions: { persister } }
  render(h(PersistQueryClientProvider, props, h(Note)), document.body)
})

// Loading `preact/compat` sets this option, among others that change the whole app.
const hasCompat = 'event' in options
console.log(JSON.stringify({ first: shown[0], last: shown.slice(-2), hasCompat }))
process.exit()
