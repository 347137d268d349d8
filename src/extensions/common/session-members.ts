// Whatever stores a client's data, or shares it with other tabs, has a part in `resetSession`.
import { type AnyQuery, forgetUser } from '../../core/hooks.js'
import type { QueryClient, QueryFilters } from '../../core/index.js'
import { isObject, report } from '../../core/toolkit.js'
import { resourceName } from './platform.js'
import { deleteStoredDrafts } from './stored-drafts.js'

export interface Reset {
  /** The same in every tab that takes part in this reset. */
  readonly id: string
  /** When it began, in epoch milliseconds. Another tab may hear of it much later. */
  readonly at: number
  readonly isFromOtherTab: boolean
  /** The queries that stay. */
  readonly keep?: QueryFilters
  /** Whether unsent durable writes stay stored. */
  readonly keepUnsent: boolean
}

export interface SessionMember {
  /** Tabs that have a member of one name reset together. */
  name?: string
  /** Set if those tabs share their work, and so their login. It says which queries they share. */
  sharesQuery?(query: AnyQuery): boolean
  /**
   * Is called as a reset begins, before any write is abandoned or any cache emptied. It stops at
   * once what must not see that, and resolves when what it stored is deleted.
   */
  onReset(reset: Reset): Promise<void> | void
}

/** What a write rejects with if `resetSession` comes before its end. */
export class SessionEndedError extends Error {
  override readonly name = 'SessionEndedError'

  constructor() {
    super('The session was reset before this write had settled.')
  }
}

const MESSAGE_VERSION = 1

interface Circle {
  /** Each member, with the channel on which it hears of other tabs' resets. */
  readonly members: Map<SessionMember, BroadcastChannel | undefined>
  /** A reset comes once for each member that has a name. */
  readonly resets: Set<string>
}

const circles = /* @__PURE__ */ new WeakMap<QueryClient, Circle>()

function circleOf(client: QueryClient): Circle {
  const circle = circles.get(client) ?? { members: new Map(), resets: new Set() }
  circles.set(client, circle)
  return circle
}

/** Gives a member its part in each reset of a client, until the function that it returns is called. */
export function joinSession(client: QueryClient, member: SessionMember): () => void {
  const { members, resets } = circleOf(client)
  const channel = member.name === undefined ? undefined : openChannel('session', member.name)
  channel?.addEventListener('message', ({ data }: MessageEvent<unknown>) => {
    if (!isObject(data) || data.version !== MESSAGE_VERSION) return
    const reset = { ...(data.reset as Reset), isFromOtherTab: true }
    if (members.has(member) && !resets.has(reset.id)) performReset(client, reset).catch(report)
  })
  members.set(member, channel)
  return () => {
    members.delete(member)
    channel?.close()
  }
}

/** The name under which a client shares its work with other tabs, or its work on one query. */
export function sharingNameOf(client: QueryClient, query?: AnyQuery): string | undefined {
  const members = [...circleOf(client).members.keys()]
  return members.find((member) => member.sharesQuery && (!query || member.sharesQuery(query)))?.name
}

/** Tells the tabs that share a name with this client to reset too. */
export function announceReset(client: QueryClient, reset: Reset): void {
  for (const channel of circleOf(client).members.values()) {
    try {
      channel?.postMessage({ version: MESSAGE_VERSION, reset })
    } catch {
      // A predicate cannot travel. Keeping nothing is the safe side.
      channel?.postMessage({ version: MESSAGE_VERSION, reset: { ...reset, keep: undefined } })
    }
  }
}

/** Empties the client at once, and resolves with the number of discarded writes once storage is empty. */
export async function performReset(client: QueryClient, reset: Reset): Promise<number> {
  const { members, resets } = circleOf(client)
  resets.add(reset.id)
  // They are deleted even if this page has opened no form, and so no draft could have joined.
  const storedDrafts: SessionMember = { onReset: () => deleteStoredDrafts(client) }
  let deletions: Array<Promise<void>> = []
  const unsent = forgetUser(client, {
    keep: reset.keep,
    error: new SessionEndedError(),
    before: () =>
      (deletions = [...members.keys(), storedDrafts].map(async (member) => member.onReset(reset))),
  })
  // One store that fails must not let the promise settle before the others have finished.
  await Promise.allSettled(deletions)
  await Promise.all(deletions)
  return unsent.filter(({ idempotencyKey }) => !(reset.keepUnsent && idempotencyKey)).length
}

/** A channel to the other tabs, if there can be any. It does not keep a process alive. */
export function openChannel(kind: string, name: string): BroadcastChannel | undefined {
  if (typeof BroadcastChannel !== 'function') return undefined
  const channel: BroadcastChannel & { unref?(): void } = new BroadcastChannel(
    resourceName(kind, name),
  )
  channel.unref?.()
  return channel
}
