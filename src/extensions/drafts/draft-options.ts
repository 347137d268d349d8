import type {
  DefaultError,
  OmitKeyof,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../core/index.js'
import { aFunction, anObject, checkOption } from '../common/check-option.js'
import type { DraftConflict, DraftConflictError } from './conflicts.js'
import type { DraftPath } from './paths.js'
import type { DraftStorage } from './storage-slot.js'

/** The objects that stand in the arrays of `Data`, down to a depth that real data keeps within. */
type ItemsIn<Data, Depth extends unknown[] = []> = unknown extends Data
  ? Record<string, unknown>
  : Depth['length'] extends 6
    ? never
    : Data extends ReadonlyArray<infer Item>
      ? Exclude<Item & object, ReadonlyArray<unknown> | Date> | ItemsIn<Item, [...Depth, 0]>
      : Data extends Date | ((...args: never[]) => unknown)
        ? never
        : Data extends object
          ? { [Name in keyof Data]-?: ItemsIn<Data[Name], [...Depth, 0]> }[keyof Data]
          : never

type ObjectsOnly<Item> = Item extends string | number | boolean | bigint ? never : Item

export interface DraftOptions<
  Data = unknown,
  Failure = DefaultError,
  Key extends QueryKey = QueryKey,
> extends OmitKeyof<
  QueryObserverOptions<Data, Failure, Data, Data, Key>,
  'select' | 'notifyOnChangeProps'
> {
  /** Sends `value`, an edit of `base`. What it returns, or else `value`, becomes the cached data. */
  save?: (
    value: NoInfer<Data>,
    context: { base: NoInfer<Data> },
  ) => Promise<NoInfer<Data> | null | void> | NoInfer<Data> | null | void
  /** The identity of an object in an array, by which it is merged. Default: its `id`. */
  identify?(item: NoInfer<ObjectsOnly<ItemsIn<Data>>>): string | number | undefined
  /** Keeps unsaved edits over a reload: `sessionStorage` or `localStorage`. */
  storage?: DraftStorage
}

/** What can be done with a draft. The functions of a result stay with that result's key. */
export interface DraftActions<Data = unknown> {
  /** Edits the value. A function gets the current value, and returns a changed copy of it. */
  update: (valueOrUpdater: Data | ((current: Data) => Data)) => void
  /** Drops the edits. */
  reset: () => void
  /** Settles the conflict at `path`. */
  resolve: (path: DraftPath, side: 'mine' | 'theirs') => void
  /** Saves the value, and resolves to the saved data. A failure also shows as `saveError`. */
  save: () => Promise<Data>
}

export interface DraftResult<Data = unknown, Failure = DefaultError> extends DraftActions<Data> {
  /** The server data with the local edits; `undefined` until it has loaded. */
  value: Data | undefined
  isModified: boolean
  /** Where `value` differs from the server data. A list that was reordered is listed itself. */
  modifiedPaths: readonly DraftPath[]
  lastFetched: Date | null
  conflicts: readonly DraftConflict[]
  isSaving: boolean
  saveError: Failure | DraftConflictError | null
  query: QueryObserverResult<Data, Failure>
}

const isStorage = (value: unknown): boolean =>
  ['getItem', 'setItem', 'removeItem'].every(
    (method) => typeof Object(value)[method] === 'function',
  )

export function checkDraftOptions(options: unknown): void {
  checkOption('Draft', 'options', options, anObject)
  const { save, identify, storage, select } = options as Record<string, unknown>
  if (save !== undefined) checkOption('Draft', 'save', save, aFunction)
  if (identify !== undefined) checkOption('Draft', 'identify', identify, aFunction)
  if (storage !== undefined) {
    checkOption('Draft', 'storage', storage, [isStorage, 'a Storage, such as sessionStorage'])
  }
  checkOption('Draft', 'select', select, [
    (value) => value === undefined,
    'left out, since a save replaces the whole cached value (select from `value` instead)',
  ])
}
