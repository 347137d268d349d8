// One engine with one client, and all that a history has made with them.
import type * as Peer from '@tanstack/query-core'
import type { Settings, Step } from '../drawing.js'
import { Log, type Engine } from '../log.js'
import { Server } from '../server.js'
import { makeClient } from './client.js'
import { KeyMaker } from './keys.js'
import { Reactions } from './reactions.js'
import { Signatures } from './signatures.js'
import { Spies } from './spies.js'
import { steps } from './steps.js'

export interface Watched<Observer> {
  name: string
  observer: Observer
  settings: Settings
  subscribe(): void
  unsubscribe?: () => void
}

export class World {
  log: Log
  server: Server
  keys: KeyMaker
  spies: Spies
  signatures?: Signatures
  reactions: Reactions
  client: Peer.QueryClient
  observers: Watched<any>[] = []
  mutators: Watched<Peer.MutationObserver<any, any, any>>[] = []
  list?: Watched<Peer.QueriesObserver<any>>
  snapshot?: Peer.DehydratedState
  mutationCount = 0
  /** The promises that steps have returned, and that are still open, each with its step. */
  unsettled = new Map<string, Step>()
  settled = new Set<string>()
  /** Is asked before each step, those of reactions included. */
  permits: (step: Step) => boolean = () => true

  constructor(
    public engine: Engine,
    public setup: Settings,
    public uncaught: unknown[],
  ) {
    this.log = new Log(engine)
    this.server = new Server(this.log)
    this.keys = new KeyMaker(this.log)
    this.spies = new Spies(engine, this.log, setup)
    if (setup.notesSignatures) this.signatures = new Signatures(engine)
    this.reactions = new Reactions((step, site) => {
      this.log.record('reactions', site)
      this.play(step, `reaction to ${site}`)
    })
    this.client = makeClient(this)
    this.client.mount()
  }

  play(step: Step, name: string) {
    if (!this.spies.muted(() => this.permits(step))) return
    const outcome = steps[step.do as keyof typeof steps](this, step)
    if (!(outcome instanceof Promise)) return
    const channel = `promise of ${name}`
    const settle = (label: string) => (value: unknown) => {
      this.unsettled.delete(channel)
      this.settled.add(channel)
      this.log.record(channel, label, value)
    }
    this.unsettled.set(channel, step)
    outcome.then(settle('resolved'), settle('rejected'))
  }

  /** Options as the library gets them. */
  given<Options extends Settings>(owner: string, options: Options): any {
    return this.signatures?.watch(owner, options) ?? options
  }

  /** What happened since the last call, and how everything stands now. */
  takeLog() {
    const { client, log } = this
    const state = (channel: string, label: string, detail: unknown) =>
      log.add(channel, `${label} ${log.print(detail)}`)

    this.spies.muted(() => {
      for (const error of this.uncaught.splice(0)) state('uncaught errors', 'got', error)
      for (const watched of [...this.observers, ...this.mutators, this.list]) {
        if (watched) state(`result of ${watched.name}`, 'is', watched.observer.getCurrentResult())
      }
      for (const query of client.getQueryCache().getAll()) {
        state('query cache', query.queryHash, {
          ...query.state,
          key: query.queryKey,
          observers: query.getObserversCount(),
          isStale: query.isStale(),
          isActive: query.isActive(),
          isDisabled: query.isDisabled(),
        })
      }
      for (const mutation of client.getMutationCache().getAll()) {
        state('mutation cache', `${mutation.mutationId}`, mutation.state)
      }
      state('counts', 'are', { fetching: client.isFetching(), mutating: client.isMutating() })
    })
    return log.take()
  }

  end() {
    this.reactions.stop()
    this.client.unmount()
    this.spies.restore()
  }
}
