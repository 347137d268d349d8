import { isList } from './preview.js'

function asJsonValue(value: unknown): unknown {
  if (typeof value === 'bigint') return `${value}n`
  if (value instanceof Error) return { ...value, name: value.name, message: value.message }
  if (value instanceof Map || value instanceof Set) return [...value]
  return isList(value) && !Array.isArray(value) ? [...value] : value
}

/** Text for the clipboard: a string as it is, and anything else as the nearest JSON. */
export function toClipboardText(value: unknown): string {
  if (typeof value === 'string') return value
  const ancestors: Array<{ original: unknown; written: unknown }> = []
  function replace(this: unknown, _key: string, original: unknown) {
    while (ancestors.length > 0 && ancestors.at(-1)!.written !== this) ancestors.pop()
    if (ancestors.some((ancestor) => ancestor.original === original)) return '[Circular]'
    const written = asJsonValue(original)
    if (typeof written === 'object' && written !== null) ancestors.push({ original, written })
    return written
  }
  return JSON.stringify(value, replace, 2) ?? String(value)
}
