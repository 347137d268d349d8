const quotedLength = 200

function nameOf(value: object): string {
  const name: unknown = Object.getPrototypeOf(value)?.constructor?.name
  return typeof name === 'string' && name !== 'Object' ? name : ''
}

/** Reads a property whose getter may throw. */
export function read(owner: object, key: string | number): unknown {
  try {
    return (owner as Record<string, unknown>)[key]
  } catch (error) {
    return error
  }
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

/** The text of a value that has no parts to open, else `undefined`. */
export function atomText(value: unknown): string | undefined {
  if (typeof value === 'string') return JSON.stringify(clip(value, quotedLength))
  if (typeof value === 'bigint') return `${value}n`
  if (typeof value === 'function') return `ƒ ${value.name}()`
  if (typeof value !== 'object' || value === null) return String(value)
  if (value instanceof Date) return value.toJSON() ?? 'Invalid Date'
  if (value instanceof RegExp || value instanceof URL) return clip(String(value), quotedLength)
  if (value instanceof ArrayBuffer) return `ArrayBuffer(${value.byteLength})`
  return undefined
}

export function isList(value: unknown): value is ArrayLike<unknown> & Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof DataView))
}

function listed<Part>(
  parts: Iterable<Part>,
  room: number,
  show: (part: Part, room: number) => string,
) {
  let text = ''
  for (const part of parts) {
    if (text) text += ', '
    if (text.length >= room) return `${text}…`
    text += show(part, room - text.length)
  }
  return text
}

/** One line for any value. The work follows `room`, so cycles and huge values cost nothing. */
export function preview(value: unknown, room = 100): string {
  const atom = atomText(value)
  if (atom !== undefined) return atom
  const inner = room - 4
  if (value instanceof Error) return clip(`${value.name}: ${value.message}`, quotedLength)
  if (Array.isArray(value)) return `[${listed(value, inner, preview)}]`
  if (isList(value)) return `${nameOf(value)}(${value.length})`
  if (value instanceof Set) return `Set(${value.size}) {${listed(value, inner, preview)}}`
  if (value instanceof Map) {
    const pair = (entry: unknown[], left: number) =>
      entry.map((side) => preview(side, left / 2)).join(' => ')
    return `Map(${value.size}) {${listed(value, inner, pair)}}`
  }
  const object = value as object
  const field = (key: string, left: number) =>
    `${clip(key, quotedLength)}: ${preview(read(object, key), left)}`
  return `${nameOf(object)} {${listed(Object.keys(object), inner, field)}}`.trimStart()
}
