import type { QueryClient } from '../../core/index.js'
import { checkOption, type Rule } from '../common/check-option.js'
import { idClaimsOf, whenMade } from '../common/id-claims.js'
import { knownIdsOf } from '../common/known-ids.js'
import { isTempId } from '../common/real-ids.js'

const anId: Rule = [
  (value) => typeof value === 'string' || typeof value === 'number',
  'a string or a number',
]

/**
 * The server's id for a temporary one, once its write is answered. Any other id is given back.
 * It rejects if that write fails, with its error as `cause`.
 *
 * @example
 * queryFn: async ({ client }) => getNote(await realId(client, id))
 */
export async function realId<Id extends string | number>(
  client: QueryClient,
  id: Id,
): Promise<Id extends string ? string | number : number>
export async function realId(client: QueryClient, id: string | number): Promise<string | number> {
  checkOption('realId', 'id', id, anId)
  if (typeof id !== 'string' || !isTempId(id)) return id
  const known = knownIdsOf(client).all
  if (known[id] === undefined) await whenMade(id, idClaimsOf(client).get(id))
  return known[id]!
}

/**
 * A key for a row that stays the same when the server's id replaces its temporary one.
 *
 * @example
 * notes.map((note) => <Row key={stableKey(client, note.id)} note={note} />)
 */
export function stableKey(client: QueryClient, id: string | number): string {
  checkOption('stableKey', 'id', id, anId)
  return knownIdsOf(client).stableKeyOf(id)
}
