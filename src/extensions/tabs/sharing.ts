import type { QueryClient } from '../../core/index.js'
import type { AnyQuery } from '../../core/hooks.js'
import type { Clock } from '../common/clock.js'
import type { QueryHistories } from './query-history.js'
import type { TabLink } from './tab-link.js'

/** What the parts of one `shareAcrossTabs` call have in common. */
export interface Sharing {
  readonly client: QueryClient
  readonly name: string
  readonly takeoverMs: number
  readonly clock: Clock
  readonly link: TabLink
  readonly histories: QueryHistories
  readonly isShared: (query: AnyQuery) => boolean
}
