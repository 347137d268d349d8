import { isObject } from '../../core/toolkit.js'
import type { Rule } from '../../extensions/common/check-option.js'
import type { Promisable } from '../client/persister.js'

/** A store in the shape of React Native's AsyncStorage. Its calls may be sync or async. */
export interface ItemStorage {
  getItem(key: string): Promisable<string | null | undefined>
  setItem(key: string, value: string): unknown
  removeItem(key: string): unknown
  getAllKeys(): Promisable<ReadonlyArray<string>>
}

/** An instance of MMKV. Its version 4 has `remove`, and earlier ones have `delete`. */
export type MmkvStorage = {
  getString(key: string): string | undefined
  set(key: string, value: string): unknown
  getAllKeys(): ReadonlyArray<string>
} & ({ remove(key: string): unknown } | { delete(key: string): unknown })

/** A store of texts that one process uses, such as AsyncStorage or an instance of MMKV. */
export type KeyValueStorage = ItemStorage | MmkvStorage

const shapes = [
  ['getItem', 'setItem', 'removeItem', 'getAllKeys'],
  ['getString', 'set', 'remove', 'getAllKeys'],
  ['getString', 'set', 'delete', 'getAllKeys'],
]

export const aKeyValueStorage: Rule = [
  (value) =>
    isObject(value) &&
    shapes.some((methods) => methods.every((method) => typeof value[method] === 'function')),
  'AsyncStorage, an instance of MMKV, or an object with getItem, setItem, removeItem and getAllKeys',
]

export function asItemStorage(storage: KeyValueStorage): ItemStorage {
  if ('getItem' in storage) return storage
  return {
    getItem: (key) => storage.getString(key),
    setItem: (key, value) => storage.set(key, value),
    removeItem: (key) => ('remove' in storage ? storage.remove(key) : storage.delete(key)),
    getAllKeys: () => storage.getAllKeys(),
  }
}
