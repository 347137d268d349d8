import { act, render } from '@testing-library/react'
import * as freshet from 'freshet-query/react'
import { Component, Suspense, type ReactNode } from 'react'
import { vi } from 'vitest'

/** These tests run on Preact too, which has no transitions, `Profiler` or server snapshots. */
export const isPreact = !process.env.REACT_MAJOR

/** Lets fake time pass, a millisecond at a time at first, so that React renders in between. */
export async function pass(ms = 0) {
  const steps = Math.min(ms, 100)
  for (let step = 0; step < steps; step++) await act(() => vi.advanceTimersByTimeAsync(1))
  await act(() => vi.advanceTimersByTimeAsync(ms - steps))
}

export const after = <Value,>(ms: number, value: Value) =>
  new Promise<Value>((resolve, reject) =>
    setTimeout(() => (value instanceof Error ? reject(value) : resolve(value)), ms),
  )

/** React logs every error that a boundary catches. */
export const silenceErrors = () => vi.spyOn(console, 'error').mockImplementation(() => {})

export class Catch extends Component<{ children: ReactNode; onRetry?: () => void }> {
  override state: { error?: Error } = {}
  static getDerivedStateFromError = (error: Error) => ({ error })
  override render() {
    if (!this.state.error) return this.props.children
    const retry = () => {
      this.props.onRetry?.()
      this.setState({ error: undefined })
    }
    return <button onClick={retry}>caught {this.state.error.message}</button>
  }
}

/** A client, a server that takes 10 ms and counts its requests, and a screen. */
export function createStage(library = freshet) {
  const client = new library.QueryClient({ defaultOptions: { queries: { retry: false } } })
  const requests: string[] = []
  const failing = new Set<string>()
  const query = (name: string, ms = 10) => ({
    queryKey: [name],
    queryFn: () => {
      requests.push(name)
      const count = requests.filter((other) => other === name).length
      return after(
        ms,
        failing.has(name) ? new Error(`no ${name}`) : `${name}${count}`,
      ) as Promise<string>
    },
  })
  let screen: ReturnType<typeof render> | undefined
  async function show(content: ReactNode, provided = client) {
    const app = (
      <library.QueryClientProvider client={provided}>
        <Suspense fallback="waiting">{content}</Suspense>
      </library.QueryClientProvider>
    )
    await act(async () => void (screen ? screen.rerender(app) : (screen = render(app))))
  }
  const text = () => visibleText(screen!.container)
  const click = () => act(async () => screen!.container.querySelector('button')!.click())
  return { client, requests, failing, query, show, text, click }
}

/** Suspense hides what it replaces, and leaves it in the document. */
function visibleText(node: Node): string {
  if (node instanceof HTMLElement && node.style.display === 'none') return ''
  return node.nodeType === Node.TEXT_NODE
    ? node.textContent!
    : [...node.childNodes].map(visibleText).join('')
}
