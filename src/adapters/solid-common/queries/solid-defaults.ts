// Where a query's options in Solid differ from the core's.
import type { NotifyOnChangeProps } from '../../../core/index.js'
import type { Solid } from '../runtime.js'
import type { Defaulted } from '../server/handover.js'
import { copyTree } from './copy-tree.js'

function withEndOfLoad(fields: NotifyOnChangeProps): NotifyOnChangeProps {
  if (typeof fields === 'function') return () => withEndOfLoad(fields()) as 'all'
  return Array.isArray(fields) ? [...fields, 'isLoading'] : 'all'
}

/**
 * Solid tracks the fields, so the observer reports them all unless the app has named some.
 * A boundary would wait for ever if it did not hear that a load has failed.
 */
export function withNotifications(query: Defaulted): Defaulted {
  return { ...query, notifyOnChangeProps: withEndOfLoad(query.notifyOnChangeProps) }
}

/**
 * Solid apps edit data in place. Structural sharing would find the edited data equal to what
 * follows it and keep the old objects, whose readers would never hear of the change.
 */
export function withoutSharing(query: Defaulted): Defaulted {
  return { ...query, structuralSharing: query.structuralSharing ?? false }
}

/**
 * With `reconcile`, the cache takes a copy of each write. Rows that are written back from the screen
 * would go on changing inside it, and an edit in place would look like no change.
 */
export function withCopiedWrites(solid: Solid, query: Defaulted): Defaulted {
  if (!query.reconcile || query.structuralSharing) return query
  return { ...query, structuralSharing: (_, next) => solid.untrack(() => copyTree(next)) }
}
