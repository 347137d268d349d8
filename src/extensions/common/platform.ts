// The browser's means for tabs to work together.
import type { Rule } from './check-option.js'

export const aName: Rule = [
  (value) => typeof value === 'string' && value !== '',
  'a non-empty string',
]

export function canCoordinate(): boolean {
  return typeof BroadcastChannel === 'function' && !!globalThis.navigator?.locks
}

/** The name of a channel, lock or database. Each part is quoted, so that no two names can mix. */
export function resourceName(...parts: Array<string | number>): string {
  return `freshet-query:${JSON.stringify(parts)}`
}

/** 128 random bits as text. `crypto.randomUUID` is missing on pages that are served without TLS. */
export function randomId(): string {
  const empty = new Uint8Array(16)
  // React Native has no `crypto`. These ids need to be unique, not secret.
  const bytes = globalThis.crypto?.getRandomValues?.(empty) ?? empty.map(() => Math.random() * 256)
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('')
}

/** A query's `meta` without what cannot be cloned. It often holds callbacks beside its flags. */
export function cloneableMeta<Meta extends object>(meta: Meta | undefined): Meta | undefined {
  const fields = Object.entries(meta ?? {}).filter(([, value]) => {
    try {
      if (typeof structuredClone === 'function') structuredClone(value)
      else return typeof value !== 'function'
      return true
    } catch {
      return false
    }
  })
  return meta && (Object.fromEntries(fields) as Meta)
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) resolve()
    else signal.addEventListener('abort', () => resolve(), { once: true })
  })
}

/**
 * Takes a Web Lock and holds it until `until` aborts. Resolves to whether it was taken. A page
 * that the browser denies locks goes on as if it had the lock, and so works alone.
 */
export function holdLock(
  name: string,
  until: AbortSignal,
  mode: 'wait' | 'ifAvailable' | 'steal' = 'wait',
): Promise<boolean> {
  return new Promise((resolve) => {
    const options = mode === 'wait' ? { signal: until } : { [mode]: true }
    navigator.locks
      .request(name, options, (lock) => {
        resolve(!!lock && !until.aborted)
        return lock && whenAborted(until)
      })
      .catch(() => resolve(!until.aborted))
  })
}
