import type { LiveStatus } from './live-options.js'
import type { Action } from './updates.js'

/** A tab passes over messages of any other version. */
export const MESSAGE_VERSION = 1

/** An updater cannot travel, so the tab that holds the connection sends the data that it makes. */
export type HolderMessage =
  /** This tab holds the connection from now on. */
  | { type: 'holding' }
  /** It has taken the lock from a tab that was silent. */
  | { type: 'tookOver' }
  | { type: 'status'; status: LiveStatus }
  | { type: 'data'; data: unknown; asOf: number }
  /** There is news, but the holder has no whole data that can be cloned. Each tab refetches. */
  | { type: 'changed' }

export type FollowerMessage =
  /** Asks the holder how things stand. */
  | { type: 'hello' }
  /** A reply has differed from the holder's data, so it may hold what no event told of. */
  | { type: 'doubt' }

export type Message = HolderMessage | FollowerMessage

/** A tab's part in a shared connection. */
export interface Role {
  start(): void
  close(): void
  receive(message: Message): void
  onAction(action: Action): void
}
