import type {
  DefaultError,
  MutationOptions,
  OmitKeyof,
  QueryKey,
  QueryObserverOptions,
  QueryObserverResult,
} from '../../core/index.js'
import { aDuration, aFunction, anObject, checkOption } from '../common/check-option.js'
import {
  isStandardSchema,
  type SchemaIssue,
  type StandardSchema,
} from '../common/standard-schema.js'
import type { ConflictIn } from './conflict-types.js'
import type { DraftConflictError } from './conflicts.js'
import type { DraftPath } from './paths.js'
import type { DraftStorage } from '../common/stored-drafts.js'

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

export interface AutosaveOptions {
  /** The pause in typing after which the draft is saved, in milliseconds. */
  waitMs: number
  /** The longest that an edit waits while the typing goes on. Default: no limit. */
  maxWaitMs?: number
}

interface SaveContext<Data> {
  /** The server data that the value is an edit of. */
  base: Data
  /** For a `durable` save: the same on every attempt. */
  idempotencyKey?: string
}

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
    context: SaveContext<NoInfer<Data>>,
  ) => Promise<NoInfer<Data> | null | void> | NoInfer<Data> | null | void
  /** The identity of an object in an array, by which it is merged. Default: its `id`. */
  identify?(item: NoInfer<ObjectsOnly<ItemsIn<Data>>>): string | number | undefined
  /** Keeps unsaved edits over a reload: `sessionStorage` or `localStorage`. */
  storage?: DraftStorage
  /** Saves after a pause in typing, and when the form or the page is left. Default: off. */
  autosave?: AutosaveOptions
  /** Options for the mutation that each save is. Its variables are the value. Default: none. */
  mutation?: NoInfer<MutationOptions<Data, Failure, Data, any>>
  /** A Standard Schema. A value that it refuses has `issues`, and is not sent. Default: none. */
  schema?: StandardSchema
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
  /** Takes back the user's last edit, but nothing that someone else has changed since. */
  undo: () => void
  /** Makes an edit again that `undo` took back. */
  redo: () => void
}

export interface DraftResult<Data = unknown, Failure = DefaultError> extends DraftActions<Data> {
  /** The server data with the local edits; `undefined` until it has loaded. */
  value: Data | undefined
  /** `value` differs from the server's data. Typing the old text back clears it. */
  isModified: boolean
  /** Where `value` differs from the server data. A list that was reordered is listed itself. */
  modifiedPaths: readonly DraftPath[]
  /** When the server's data came, or `null` until it has. */
  lastFetched: Date | null
  /** What was changed both here and on the server. Nothing is saved while there are any. */
  conflicts: readonly ConflictIn<Data>[]
  /** What `schema` finds wrong with the value. Empty if it is valid, or there is no schema. */
  issues: readonly SchemaIssue[]
  /** Whether `undo` has an edit to take back. */
  canUndo: boolean
  /** Whether `redo` has an edit to make again. */
  canRedo: boolean
  /** A save is under way. */
  isSaving: boolean
  /** Why the latest save failed, or `null`. */
  saveError: Failure | DraftConflictError | null
  /** The query's own result: its status, its error, and `refetch`. */
  query: QueryObserverResult<Data, Failure>
}

const isStorage = (value: unknown): boolean =>
  ['getItem', 'setItem', 'removeItem'].every(
    (method) => typeof Object(value)[method] === 'function',
  )

export function checkDraftOptions(options: unknown): void {
  checkOption('Draft', 'options', options, anObject)
  const { save, identify, storage, select, autosave, mutation, schema } = options as Record<
    string,
    unknown
  >
  if (save !== undefined) checkOption('Draft', 'save', save, aFunction)
  if (identify !== undefined) checkOption('Draft', 'identify', identify, aFunction)
  if (storage !== undefined) {
    checkOption('Draft', 'storage', storage, [isStorage, 'a Storage, such as sessionStorage'])
  }
  if (mutation !== undefined) checkOption('Draft', 'mutation', mutation, anObject)
  if (schema !== undefined) {
    checkOption('Draft', 'schema', schema, [isStandardSchema, "a Standard Schema, such as Zod's"])
  }
  if (autosave !== undefined) {
    checkAutosave(autosave)
    if (!mutation) checkOption('Draft', 'save', save, [aFunction[0], 'a function for `autosave`'])
  }
  checkOption('Draft', 'select', select, [
    (value) => value === undefined,
    'left out, since a save replaces the whole cached value (select from `value` instead)',
  ])
}

function checkAutosave(autosave: unknown): void {
  checkOption('Draft', 'autosave', autosave, [anObject[0], 'an object, such as { waitMs: 500 }'])
  const { waitMs, maxWaitMs = Infinity } = autosave as AutosaveOptions
  checkOption('Draft', 'autosave.waitMs', waitMs, aDuration)
  checkOption('Draft', 'autosave.maxWaitMs', maxWaitMs, [
    (value) => typeof value === 'number' && value >= waitMs,
    'a number of milliseconds, no less than `waitMs`',
  ])
}
