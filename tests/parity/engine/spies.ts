// Overrides methods, as a subclass or a test's spy does, and logs the calls that they see.
import type { Settings } from '../drawing.js'
import type { Engine, Log } from '../log.js'

/** These do something, so an override must see each call. */
const commands = {
  QueryClient: `setQueryData removeQueries cancelQueries invalidateQueries refetchQueries query
    fetchQuery prefetchQuery infiniteQuery fetchInfiniteQuery ensureQueryData resumePausedMutations`,
  QueryCache: 'add remove clear notify onFocus onOnline',
  MutationCache: 'build add remove clear notify runNext resumePausedMutations',
  Query: 'fetch setData setState cancel destroy reset invalidate addObserver removeObserver',
  Mutation: 'execute continue addObserver removeObserver',
  QueryObserver: 'refetch fetch setOptions destroy onSubscribe onUnsubscribe',
  InfiniteQueryObserver: 'refetch fetch fetchNextPage fetchPreviousPage setOptions',
  MutationObserver: 'mutate reset setOptions onMutationUpdate',
}

/** These give an answer, which may be asked for more or less often, but must be asked for. */
const questions = {
  QueryClient: `defaultQueryOptions defaultMutationOptions getMutationDefaults
    getQueryData getQueryState`,
  QueryCache: 'build getAll find findAll',
  MutationCache: 'getAll findAll canRun',
  Query: 'isStaleByTime isDisabled isStatic onFocus onOnline',
  QueryObserver: `createResult updateResult onQueryUpdate shouldFetchOnReconnect
    shouldFetchOnWindowFocus`,
}

const listed = (methods: Record<string, string>) =>
  Object.entries(methods).flatMap(([owner, names]) =>
    names.split(/\s+/).map((name) => `${owner}.${name}`),
  )

const questionNames = listed(questions)
export const spiedMethods = [...listed(commands), ...questionNames]
export const spyKinds = ['subclass', 'instance', 'prototype']
export const isQuestionChannel = (channel: string) => channel.startsWith('questions to')

export class Spies {
  /** The engine's classes, with any subclass in place of its parent. */
  classes: any
  #isMuted = false
  #undoers: (() => void)[] = []
  #adopters: ((instance: object) => void)[] = []

  /** One spy shows a short cut that ignores it, and all at once meet more calls. */
  constructor(
    private engine: Engine,
    private log: Log,
    { spied, spyKind }: Settings,
  ) {
    this.classes = { ...engine }
    if (!spied) return
    for (const name of spied === 'everything' ? spiedMethods : [spied]) this.#spyOn(name, spyKind)
  }

  /** Is given each object as the app first gets hold of it. */
  adopt<Instance extends object>(instance: Instance) {
    for (const adopt of this.#adopters) adopt(instance)
    return instance
  }

  /** The comparison's own look-ups are not the library's calls. */
  muted<Result>(look: () => Result) {
    const wasMuted = this.#isMuted
    this.#isMuted = true
    try {
      return look()
    } finally {
      this.#isMuted = wasMuted
    }
  }

  restore() {
    for (const undo of this.#undoers) undo()
  }

  #spyOn(name: string, kind: string) {
    const [owner, method] = name.split('.') as [string, string]
    const Class = (this.engine as any)[owner]
    const note = (target: any, [first]: any[]) => {
      if (this.#isMuted) return
      if (questionNames.includes(name)) this.log.add(`questions to ${name}`, 'asked')
      else this.log.add(`calls of ${name}`, `for ${target.queryHash ?? first?.queryHash ?? 'it'}`)
    }
    const override = (holder: any) => {
      const original = holder[method]
      holder[method] = function (...args: unknown[]) {
        note(this, args)
        return original.apply(this, args)
      }
    }

    // Only the caches make queries and mutations, so an app has no subclass of those.
    if (kind === 'subclass' && owner !== 'Query' && owner !== 'Mutation') {
      if (this.classes[owner] === Class) this.classes[owner] = class extends Class {}
      override(this.classes[owner].prototype)
    } else if (kind === 'instance') {
      this.#adopters.push((instance) => instance instanceof Class && override(instance))
    } else {
      const own = Object.getOwnPropertyDescriptor(Class.prototype, method)
      override(Class.prototype)
      this.#undoers.push(() => {
        if (own) Object.defineProperty(Class.prototype, method, own)
        else delete Class.prototype[method]
      })
    }
  }
}
