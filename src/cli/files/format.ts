/** The keys that lead to a value, such as `['dependencies', 'react']`. */
export type KeyPath = string[]

export type Fields = Record<string, unknown>

/** Reads and edits one kind of settings file, keeping the layout of all that it does not touch. */
export interface Format {
  /** Throws a refusal that names `path` unless the text holds an object. */
  parse(text: string, path: string): Fields
  /** Sets a value, with any objects that lead to it. */
  set(text: string, keys: KeyPath, value: unknown): string
  remove(text: string, keys: KeyPath): string
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

export function valueAt(root: unknown, keys: KeyPath): unknown {
  return keys.reduce((value, key) => (isFields(value) ? value[key] : undefined), root)
}
