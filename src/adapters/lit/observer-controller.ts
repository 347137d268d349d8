import type { ReactiveController, ReactiveControllerHost } from 'lit'
import { environmentManager, QueryClient } from '../../core/index.js'
import type { Observer } from '../common/observer-shape.js'
import { readAccessor } from './accessor.js'
import type { Accessor, ValueAccessor } from './accessor.js'
import { consumeClient } from './context.js'
import { missingClientError } from './default-client.js'

/** All that a controller needs to know of one kind of observer. */
export interface ObserverKind<Options, Bound, Result> {
  create(client: QueryClient, options: Options): Bound
  read(observer: Bound): Result
  /** Options for the result that stands in while the client, or the real options, are not known. */
  blank: Accessor<Options>
}

/** Keeps one observer in step with a host's options and client, and updates the host when it changes. */
export class ObserverController<
  Options,
  Bound extends Observer<Options>,
  Result,
> implements ReactiveController {
  readonly #host: ReactiveControllerHost
  readonly #options: Accessor<Options>
  readonly #kind: ObserverKind<Options, Bound, Result>
  readonly #hasOwnClient: boolean
  #client: QueryClient | undefined
  #observer: Bound | undefined
  #areOptionsExpired = false
  #standIn: Result | undefined
  /** While it is `connecting`, the host has not yet worked out the properties that options read. */
  #phase: 'new' | 'connecting' | 'connected' | 'disconnected' = 'new'
  #unsubscribe: (() => void) | undefined
  #leaveContext: (() => void) | undefined

  constructor(
    host: ReactiveControllerHost,
    options: Accessor<Options>,
    client: QueryClient | undefined,
    kind: ObserverKind<Options, Bound, Result>,
  ) {
    if (typeof host?.addController !== 'function') {
      throw new TypeError('Pass the element first, as in createQueryController(this, options).')
    }
    this.#host = host
    this.#options = options
    this.#kind = kind
    this.#hasOwnClient = client !== undefined
    this.#client = client
    host.addController(this)
  }

  hostConnected(): void {
    this.#phase = 'connecting'
    this.expireOptions()
    if (!this.#hasOwnClient) this.#findClient()
    queueMicrotask(() => this.#finishConnecting())
  }

  hostUpdate(): void {
    this.#follow()
  }

  hostUpdated(): void {
    if (this.#phase === 'connecting' && this.#client) this.#phase = 'connected'
  }

  hostDisconnected(): void {
    this.#phase = 'disconnected'
    this.#leaveContext?.()
    this.#stopListening()
  }

  /** The observer, with the host's latest options. Throws if there is no client. */
  observer(): Bound {
    if (!this.#client) throw missingClientError()
    if (!this.#observer) {
      this.#observer = this.#kind.create(this.#client, readAccessor(this.#options))
    } else if (typeof this.#options === 'function' || this.#areOptionsExpired) {
      this.#observer.setOptions(readAccessor(this.#options))
    }
    this.#areOptionsExpired = false
    return this.#observer
  }

  /** Has an object of options read once more, since the app may have changed its fields. */
  expireOptions(): void {
    this.#areOptionsExpired = true
  }

  /** One of the observer's async methods. Without a client, it rejects. */
  asyncMethod<Name extends keyof Bound>(name: Name): Bound[Name] {
    const call = async (...args: unknown[]) => {
      this.expireOptions()
      const observer = this.observer()
      return Reflect.apply(observer[name] as () => unknown, observer, args)
    }
    return call as Bound[Name]
  }

  get hasClient(): boolean {
    return this.#client !== undefined
  }

  /** What the app holds: a function that gives the result, with these methods and `destroy`. */
  accessor<Methods>(methods: Methods): ValueAccessor<Result> & Methods & { destroy: () => void } {
    const read = () => this.#read()
    const destroy = () => {
      this.hostDisconnected()
      this.#host.removeController(this)
    }
    Object.defineProperty(read, 'current', { get: read })
    return Object.assign(read as ValueAccessor<Result>, methods, { destroy })
  }

  #read(): Result {
    if (this.#observer) return this.#kind.read(this.#observer)
    // In the host's constructor, a function may read fields that are not set yet.
    const isTooEarly =
      this.#phase === 'new' && typeof this.#options === 'function' && !environmentManager.isServer()
    const isReady = this.#client ? !isTooEarly : this.#phase === 'connected'
    if (isReady) return this.#kind.read(this.observer())
    this.#standIn ??= this.#makeStandIn()
    return this.#standIn
  }

  #makeStandIn(): Result {
    const scratch = new QueryClient()
    const result = this.#kind.read(this.#kind.create(scratch, readAccessor(this.#kind.blank)))
    scratch.clear()
    return result
  }

  /** An element that has only moved does not update by itself. One without a client must report it. */
  #finishConnecting(): void {
    if (this.#phase !== 'connecting') return
    this.#phase = 'connected'
    this.#host.requestUpdate()
    this.#follow()
  }

  #follow(): void {
    const isConnected = this.#phase === 'connecting' || this.#phase === 'connected'
    if (!isConnected || !this.#client) return
    const observer = this.observer()
    this.#unsubscribe ??= observer.subscribe(() => this.#host.requestUpdate())
  }

  #stopListening(): void {
    this.#unsubscribe?.()
    this.#unsubscribe = undefined
  }

  #findClient(): void {
    const host = this.#host as ReactiveControllerHost & EventTarget
    if (typeof host.dispatchEvent !== 'function') return
    let isAnswered = false
    this.#leaveContext?.()
    this.#leaveContext = consumeClient(host, (client) => {
      isAnswered = true
      this.#setClient(client)
    })
    if (!isAnswered) this.#setClient(undefined)
  }

  #setClient(client: QueryClient | undefined): void {
    if (client === this.#client) return
    this.#stopListening()
    this.#client = client
    this.#observer = undefined
    this.#host.requestUpdate()
    // The host's `shouldUpdate` may skip that update.
    queueMicrotask(() => {
      if (!this.#unsubscribe) this.#follow()
    })
  }
}
