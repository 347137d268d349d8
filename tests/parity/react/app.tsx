// The tree around the parts: a provider, and boundaries for loading and for errors.
import { Activity, Component, Suspense, useState, type ReactNode } from 'react'
import type { Settings } from '../drawing.js'
import type { Page } from './page.js'
import { Part } from './parts.js'

interface BoundaryProps {
  page: Page
  name: string
  children: ReactNode
}

class ErrorBoundary extends Component<BoundaryProps & { onReset(): void }> {
  override state: { error?: unknown } = {}
  static getDerivedStateFromError = (error: unknown) => ({ error })

  #reset = () => {
    this.props.onReset()
    this.setState({ error: undefined })
  }

  override render() {
    const { page, name, children } = this.props
    if (!this.state.error) return children
    return <a onClick={this.#reset}>{`${name}: ${page.log.print(this.state.error)}`}</a>
  }
}

function Boundaries({ page, name, children }: BoundaryProps) {
  return (
    <page.lib.QueryErrorResetBoundary>
      {({ reset }) => (
        <ErrorBoundary page={page} name={name} onReset={reset}>
          <Suspense fallback={<i>{`${name}: loading`}</i>}>{children}</Suspense>
        </ErrorBoundary>
      )}
    </page.lib.QueryErrorResetBoundary>
  )
}

export function App({ page }: { page: Page }) {
  const [parts, setParts] = useState<Settings[]>([])
  Object.assign(page, { parts, setParts })
  const [clientInState] = useState(() => page.makeClient())
  const clients: Record<string, () => any> = {
    'in state': () => clientInState,
    'in render': () => page.makeClient(),
  }

  const slot = (part: Settings) => {
    const element = <Part key={part.generation} page={page} part={part} />
    return (
      <Activity key={part.id} mode={part.isHidden ? 'hidden' : 'visible'}>
        {part.hasOwnBoundary ? (
          <Boundaries page={page} name={`part ${part.id}`}>
            {element}
          </Boundaries>
        ) : (
          element
        )}
      </Activity>
    )
  }

  return (
    <page.lib.QueryClientProvider client={clients[page.setup.client]?.() ?? page.outerClient}>
      <ClientFinder page={page} />
      <Boundaries page={page} name="page">
        {parts.map(slot)}
      </Boundaries>
    </page.lib.QueryClientProvider>
  )
}

/** Steps act on the client that an event handler would get. */
function ClientFinder({ page }: { page: Page }) {
  page.client = page.lib.useQueryClient()
  return null
}
