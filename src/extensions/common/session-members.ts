// Whatever stores a client's data, or shares it with other tabs, has a part in `resetSession`.
import type { QueryClient, QueryFilters } from '../../core/index.js'

export interface Reset {
  /** The same in every tab that takes part in this reset. */
  readonly id: string
  /** The queries that stay. */
  readonly keep?: QueryFilters
  /** Whether unsent durable writes stay stored. */
  readonly keepUnsent: boolean
}

export interface SessionMember {
  /** Tabs that have a member of one name reset together. */
  name?: string
  /**
   * Is called as a reset begins, before any write is abandoned or any cache emptied. It stops at
   * once what must not see that, and resolves when what it stored is deleted.
   */
  onReset(reset: Reset): Promise<void> | void
}

interface Membership {
  member: SessionMember
}

const memberships = /* @__PURE__ */ new WeakMap<QueryClient, Set<Membership>>()

/** Gives a member its part in each reset of a client, until the function that it returns is called. */
export function joinSession(client: QueryClient, member: SessionMember): () => void {
  const all = memberships.get(client) ?? new Set()
  memberships.set(client, all)
  const membership: Membership = { member }
  all.add(membership)
  return () => void all.delete(membership)
}
