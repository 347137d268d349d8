import { atomText, isList, preview, read } from './preview.js'

/** A property's name, or a position in an array, a `Map` or a `Set`. */
export type Slot = string | number

export interface Part {
  slot: Slot
  label: string
  value: unknown
}

/** A container's parts, read by position so that only those on show are touched. */
export interface Parts {
  count: number
  at: (index: number) => Part
}

function fieldsOf(object: object): string[] {
  if (!(object instanceof Error)) return Object.keys(object)
  return [...new Set(['name', 'message', ...Object.getOwnPropertyNames(object)])]
}

export function partsOf(value: unknown): Parts | undefined {
  if (atomText(value) !== undefined) return undefined
  if (value instanceof Map) {
    const entries = [...value]
    return {
      count: entries.length,
      at: (slot) => ({ slot, label: preview(entries[slot]![0], 40), value: entries[slot]![1] }),
    }
  }
  const list = value instanceof Set ? [...value] : value
  if (isList(list)) {
    return { count: list.length, at: (slot) => ({ slot, label: `${slot}`, value: list[slot] }) }
  }
  const fields = fieldsOf(value as object)
  return {
    count: fields.length,
    at(index) {
      const slot = fields[index]!
      return { slot, label: slot, value: read(value as object, slot) }
    },
  }
}
