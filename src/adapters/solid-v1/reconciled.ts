// `solid-js/store` would not do: it writes into the objects that it is given, which are the cache's,
// and Solid 2 has no such path, so importing it would hide the message about the wrong entry.
import * as solid from 'solid-js-v1'
import type { Accessor } from '../solid-common/runtime.js'

type Fields = Record<string, unknown>

/** A value from the cache, and what the app sees in its place. */
interface Mirror {
  value: unknown
  view: unknown
  items?: Mirror[]
  /** Makes an object's view show another object. */
  show?(next: Fields): void
}

function isRecord(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false
  return [Object.prototype, null].includes(Object.getPrototypeOf(value))
}

const identityOf = (value: unknown, key: string) => (isRecord(value) ? value[key] : undefined)

function mirror(previous: Mirror | undefined, value: unknown, key: string): Mirror {
  if (previous && previous.value === value) return previous
  if (Array.isArray(value)) return mirrorArray(previous, value, key)
  if (!isRecord(value)) return { value, view: value }
  if (!previous?.show || identityOf(previous.value, key) !== value[key])
    return mirrorRecord(value, key)
  previous.show(value)
  return { ...previous, value }
}

/** Matches items by identity, and those that have none by position. */
function mirrorArray(previous: Mirror | undefined, value: unknown[], key: string): Mirror {
  const before = previous?.items ?? []
  const unclaimed = new Map(before.map((item) => [identityOf(item.value, key), item]))

  const items = value.map((item, index) => {
    const identity = identityOf(item, key)
    const match = identity === undefined ? before[index] : unclaimed.get(identity)
    unclaimed.delete(identity)
    return mirror(match, item, key)
  })
  const isSame =
    previous?.items?.length === items.length &&
    items.every((item, index) => item.view === before[index]!.view)
  return { value, items, view: isSame ? previous.view : items.map((item) => item.view) }
}

/** A field gets its signal when it is first read, so the cost follows what is shown. */
function mirrorRecord(value: Fields, key: string): Mirror {
  let current = value
  const [shape, setShape] = solid.createSignal(value)
  const fields = new Map<string, { last: Mirror; signal: solid.Signal<unknown> }>()

  function read(name: string) {
    if (!fields.has(name)) {
      const last = mirror(undefined, current[name], key)
      fields.set(name, { last, signal: solid.createSignal(last.view) })
    }
    return fields.get(name)!.signal[0]()
  }

  const view = new Proxy(
    {},
    {
      get: (_, name) => (typeof name === 'string' ? read(name) : undefined),
      has: (_, name) => name in shape(),
      ownKeys: () => Object.keys(shape()),
      getOwnPropertyDescriptor: (_, name) =>
        Object.hasOwn(shape(), name)
          ? { enumerable: true, configurable: true, get: () => read(name as string) }
          : undefined,
    },
  )

  function show(next: Fields) {
    current = next
    setShape(() => next)
    for (const [name, field] of fields) {
      field.last = mirror(field.last, next[name], key)
      field.signal[1](() => field.last.view)
    }
  }

  return { value, view, show }
}

export function reconciled(data: Accessor<unknown>, key: string): Accessor<unknown> {
  let root: Mirror | undefined
  return solid.createMemo(() => (root = mirror(root, data(), key)).view)
}
