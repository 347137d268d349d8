// Where extensions show their state to the devtools. Both sides import this file, and so neither
// is in the other's bundle. An extension hands over a function, which runs only if someone looks.
import type { AnyMutation, AnyQuery, MutationRun } from '../../core/hooks.js'
import type { MutationKey, QueryClient, QueryKey } from '../../core/index.js'

/** An optimistic edit that shows, and awaits the server's answer. */
export interface InspectedEdit {
  readonly mutation: AnyMutation
  readonly query: AnyQuery
}

export interface InspectedDraft {
  readonly options: { queryKey: QueryKey; storage?: unknown; autosave?: unknown }
  readonly edits?: {
    readonly base: unknown
    readonly mine: unknown
    readonly modifiedPaths: ReadonlyArray<ReadonlyArray<unknown>>
    readonly conflicts: ReadonlyArray<unknown>
  }
  readonly saver: { readonly isSaving: boolean }
  readonly issues: ReadonlyArray<unknown>
  readonly saveError: unknown
  readonly isMounted: boolean
}

export interface InspectedOutbox {
  /** The writes that have no outcome yet, each with its idempotency key. */
  waiting(): Iterable<{ readonly id: string; readonly run: MutationRun }>
  readonly failed: {
    list(): ReadonlyArray<{
      readonly id: string
      readonly mutationKey: MutationKey
      readonly variables: unknown
      readonly error: unknown
    }>
    retry(id: string, variables: undefined): Promise<unknown>
    discard(id: string): Promise<unknown>
  }
}

export interface InspectedEntities {
  /** The queries that hold each entity, by its id. */
  readonly holders: ReadonlyMap<string, ReadonlySet<AnyQuery>>
  get(id: string): unknown
}

export interface InspectedConnection {
  readonly query: AnyQuery
  readonly status: string
  readonly error: unknown
  readonly eventCount: number
  readonly isHeldHere: boolean
}

interface Inspected {
  edits: InspectedEdit
  drafts: InspectedDraft
  outboxes: InspectedOutbox
  entities: InspectedEntities
  connections: InspectedConnection
}

type Kind = keyof Inspected

const sources = /* @__PURE__ */ new WeakMap<QueryClient, Map<() => Array<unknown>, Kind>>()

/**
 * Lets the devtools call `list`, until the function that it returns is called. `list` must give
 * nothing of a session that has ended.
 */
export function expose<Of extends Kind>(
  client: QueryClient,
  kind: Of,
  list: () => Array<Inspected[Of]>,
): () => void {
  const lists = sources.get(client) ?? new Map()
  sources.set(client, lists.set(list, kind))
  return () => void lists.delete(list)
}

/** What a client's extensions hold of one kind, now. */
export function inspect<Of extends Kind>(client: QueryClient, kind: Of): Array<Inspected[Of]> {
  const lists = [...(sources.get(client) ?? [])]
  const items = lists.flatMap(([list, itsKind]) => (itsKind === kind ? list() : []))
  return [...new Set(items)] as Array<Inspected[Of]>
}
