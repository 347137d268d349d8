import { isObject } from '../../core/toolkit.js'

// Plain JSON would bring a date back as text, and an emptied number field as null.

const tagged = ($type: string, value: unknown): object => ({ $type, value })

function tag(this: Record<string, unknown>, key: string, json: unknown): unknown {
  const value = this[key]
  if (value instanceof Date) return tagged('Date', json)
  if (value instanceof Map) return tagged('Map', [...value])
  if (value instanceof Set) return tagged('Set', [...value])
  if (typeof value === 'bigint') return tagged('BigInt', String(value))
  if (typeof value === 'number' && !Number.isFinite(value)) return tagged('Number', String(value))
  return isObject(json) && '$type' in json ? tagged('Object', Object.entries(json)) : json
}

function untag(_key: string, json: unknown): unknown {
  if (!isObject(json) || !('$type' in json)) return json
  const value = json.value as never
  switch (json.$type) {
    case 'Date':
      return new Date(value ?? NaN)
    case 'Map':
      return new Map(value)
    case 'Set':
      return new Set(value)
    case 'BigInt':
      return BigInt(value)
    case 'Number':
      return Number(value)
    case 'Object':
      return Object.fromEntries(value)
    default:
      return json
  }
}

/** JSON that keeps dates, maps, sets, bigints and numbers that are not finite. */
export const toTypedJson = (value: unknown): string => JSON.stringify(value, tag)

export const fromTypedJson = (text: string): unknown => JSON.parse(text, untag)
