// Temporary ids, as temp-ids and the outbox both see them.
import type { MutationRun } from '../../core/hooks.js'
import { mapTexts } from './map-texts.js'
import { ownField } from './own-fields.js'
import { randomId } from './platform.js'

/** The server's id for each temporary one. */
export type RealIds = Readonly<Record<string, string | number>>

// Stored writes hold these ids, so the form must stay. It needs no escaping in a URL.
const anyTempId = /tmp_[0-9a-f]{32}/g

/** An id for a row that the server has not named yet. */
export function tempId(): string {
  return `tmp_${randomId()}`
}

/** Whether a value is an id that `tempId` made, in this page or in any other. */
export function isTempId(value: unknown): boolean {
  return typeof value === 'string' && value.match(anyTempId)?.[0] === value
}

/** The temporary ids in a value: as values, as field names, or within a text such as a URL. */
export function tempIdsIn(value: unknown): Set<string> {
  const ids = new Set<string>()
  mapTexts(value, (text) => {
    for (const id of text.match(anyTempId) ?? []) ids.add(id)
    return text
  })
  return ids
}

/** The value with real ids in place of temporary ones. Parts that have none are not copied. */
export function replaceIds<Value>(value: Value, ids: RealIds): Value {
  const realOf = (id: string) => (ownField(ids, id) as string | number | undefined) ?? id
  return mapTexts(value, (text) => {
    if (!text.includes('tmp_')) return text
    return isTempId(text) ? realOf(text) : text.replace(anyTempId, (id) => String(realOf(id)))
  }) as Value
}

const given = /* @__PURE__ */ new WeakMap<MutationRun, RealIds>()

/** The ids that a write's reply gave. A client's wrappers of the sending get that reply later. */
export function realIdsOf(run: MutationRun): RealIds | undefined {
  return given.get(run)
}

/** Notes the ids that a write's reply gave, in this tab or in the one that sent it. */
export function recordRealIds(run: MutationRun, ids: RealIds): void {
  given.set(run, { ...given.get(run), ...ids })
}
