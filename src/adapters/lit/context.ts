// The context protocol of web components, which `@lit/context` speaks too. Using that package would
// make every app install it.
import type { QueryClient } from '../../core/index.js'

/** The key under which a provider offers its client. It works with `@lit/context`. */
export const queryClientContext = /* @__PURE__ */ Symbol.for('freshet-query.client') as unknown as {
  __context__: QueryClient
}

type Receiver = (client: QueryClient | undefined, unsubscribe?: () => void) => void

interface ContextEvent extends Event {
  context: unknown
  contextTarget?: EventTarget
  callback: Receiver
  subscribe?: boolean
}

function dispatch(contextTarget: EventTarget, type: string, fields?: Partial<ContextEvent>): void {
  const event = new Event(type, { bubbles: true, composed: true })
  Object.assign(event, { context: queryClientContext, contextTarget }, fields)
  contextTarget.dispatchEvent(event)
}

/** Requests that no provider has heard. One may yet be defined above them. */
const unanswered = /* @__PURE__ */ new Set<() => void>()

/** Tells `onClient` of the nearest provider's client, until the returned function is called. */
export function consumeClient(element: EventTarget, onClient: Receiver): () => void {
  let leaveProvider: (() => void) | undefined

  const callback: Receiver = (client, unsubscribe) => {
    unanswered.delete(request)
    if (unsubscribe !== leaveProvider) leaveProvider?.()
    leaveProvider = unsubscribe
    onClient(client)
  }
  function request() {
    dispatch(element, 'context-request', { callback, subscribe: true })
  }

  unanswered.add(request)
  request()
  return () => {
    unanswered.delete(request)
    leaveProvider?.()
  }
}

/** Answers the requests for a client that come from inside an element. */
export class ClientContext {
  readonly #element: EventTarget
  readonly #consumers = new Map<Receiver, { element: EventTarget; unsubscribe: () => void }>()
  #client: QueryClient | undefined

  constructor(element: EventTarget) {
    this.#element = element
    this.#listen('context-request', (event, origin) => this.#answer(event, origin))
    this.#listen('context-provider', () => this.#repeatRequests())
  }

  provide(client: QueryClient | undefined): void {
    this.#client = client
    for (const [callback, { unsubscribe }] of this.#consumers) callback(client, unsubscribe)
  }

  /** Wins over the consumers that asked before this provider was there. */
  announce(): void {
    dispatch(this.#element, 'context-provider')
    for (const request of unanswered) request()
  }

  #listen(type: string, handle: (event: ContextEvent, origin: EventTarget) => void): void {
    // An element that is rendered on the server may have no events.
    this.#element.addEventListener?.(type, (heard) => {
      const event = heard as ContextEvent
      if (event.context !== queryClientContext) return
      const origin = event.contextTarget ?? event.composedPath()[0]!
      if (origin === this.#element) return
      event.stopPropagation()
      handle(event, origin)
    })
  }

  #answer({ callback, subscribe }: ContextEvent, element: EventTarget): void {
    if (!subscribe) return callback(this.#client)
    const consumer = this.#consumers.get(callback) ?? {
      element,
      unsubscribe: () => this.#consumers.delete(callback),
    }
    this.#consumers.set(callback, consumer)
    callback(this.#client, consumer.unsubscribe)
  }

  /** A provider has appeared further in, and may now be the nearest one of some consumers. */
  #repeatRequests(): void {
    for (const [callback, { element }] of this.#consumers) {
      dispatch(element, 'context-request', { callback, subscribe: true })
    }
  }
}
