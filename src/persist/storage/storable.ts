// Which values come back from storage as they went in, and what to say of the others.
import { isObject } from '../../core/toolkit.js'

/** IndexedDB keeps structured clones, and a key-value storage keeps JSON. */
export type Format = 'clone' | 'json'

const neverStored = /^(FormData|URLSearchParams|Headers|Request|Response|AbortSignal|Promise)$/
const notInJson = /^(Blob|File|FileList|RegExp|DataView|\w*ArrayBuffer|\w+Array)$/

function kindOf(value: object): string {
  // React Native's own classes have no tag.
  if (typeof FormData === 'function' && value instanceof FormData) return 'FormData'
  if (typeof Blob === 'function' && value instanceof Blob) return 'Blob'
  return Object.prototype.toString.call(value).slice('[object '.length, -1)
}

/** Calls `visit` for a value and all that is in it, with the name of the nearest field. */
function walk(root: unknown, visit: (part: unknown, field: string) => void): void {
  const seen = new Set<object>()
  const step = (part: unknown, field: string): void => {
    visit(part, field)
    if (!isObject(part) || seen.has(part) || ArrayBuffer.isView(part)) return
    seen.add(part)
    if (Array.isArray(part) || part instanceof Map || part instanceof Set) {
      for (const item of part) step(item, field)
    } else for (const name of Object.keys(part)) step(part[name], name)
  }
  step(root, '')
}

/** Throws for what the format would refuse or, worse, store as an empty object. */
export function checkStorable(value: unknown, format: Format): void {
  walk(value, (part, field) => {
    const kind = isObject(part) ? kindOf(part) : typeof part
    const isRefused = kind === 'function' || kind === 'symbol' || neverStored.test(kind)
    if (!isRefused && !(format === 'json' && notInJson.test(kind))) return
    const remedy = /FormData|URLSearchParams/.test(kind)
      ? 'Pass its fields as a plain object, and build it in the mutationFn.'
      : 'Pass plain data in its place.'
    const message = `The ${kind} in \`${field}\` cannot be stored. ${remedy}`
    throw Object.assign(new Error(message), { name: 'DataCloneError', isExplained: true })
  })
}

/** The remedy for a failure to store a value. Firefox reports full storage as a failure to clone. */
export function remedyFor(value: unknown, cause: unknown): string {
  const { name, isExplained } = Object(cause)
  if (isExplained || (name !== 'DataCloneError' && name !== 'QuotaExceededError')) return ''
  try {
    if (typeof structuredClone === 'function') structuredClone(value)
    return ' Storage is full, or the value is too large for it.'
  } catch {
    return ' Keep functions, proxies and DOM objects out of it.'
  }
}

/** A clone has no methods, so `JSON.stringify` would make another request of it after a reload. */
export function warnOfLostToJson(label: string, variables: unknown, warned: Set<unknown>): void {
  walk(variables, (part, field) => {
    if (!isObject(part) || typeof part.toJSON !== 'function' || part instanceof Date) return
    if (warned.has(part.constructor)) return
    warned.add(part.constructor)
    console.warn(
      `${label}: the ${part.constructor?.name} in \`${field || 'variables'}\` has a toJSON method, ` +
        'which a stored write loses over a reload. Pass what toJSON() returns in its place.',
    )
  })
}
