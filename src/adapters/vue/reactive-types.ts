import type { ComputedRef, Ref } from 'vue'
import type { AnyDataTag, QueryKey } from '../../core/index.js'
import type { GetterOption } from './unwrap.js'

export type MaybeRef<Value> = Value | Ref<Value> | ComputedRef<Value>

export type MaybeRefOrGetter<Value> = MaybeRef<Value> | (() => Value)

/** A value in which any part may be a ref. */
export type MaybeRefDeep<Value> = MaybeRef<
  Value extends Function
    ? Value
    : Value extends object
      ? { [Name in keyof Value]: MaybeRefDeep<Value[Name]> }
      : Value
>

type Opaque = Date | RegExp | Error | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>

type Unwrapped<Part> = Part extends string | number | bigint | boolean | symbol | Opaque
  ? Part
  : Part extends Ref<infer Inner, never> | (() => infer Inner)
    ? Unwrapped<Inner>
    : Part extends object
      ? { [Name in keyof Part]: Unwrapped<Part[Name]> }
      : Part

/** A key without the tag of `queryOptions`, under which TypeScript would not map it as an array. */
type Untagged<Key> = Key extends AnyDataTag
  ? Key extends infer Bare & Pick<Key, keyof AnyDataTag>
    ? Bare
    : never
  : Key

/** A key as a query function receives it: with its refs and getters read. */
export type PlainKey<Key extends QueryKey> =
  Unwrapped<Untagged<Key>> extends infer Plain extends QueryKey ? Plain : QueryKey

/** Options or filters, each of which may be a ref or, unless it takes callbacks, a getter. */
export type ReactiveFields<Options> = {
  [Name in keyof Options]: Name extends 'queryKey' | 'mutationKey'
    ? MaybeRefOrGetter<Options[Name]>
    : Name extends GetterOption
      ? MaybeRefDeep<Options[Name]> | (() => Options[Name])
      : Name extends 'enabled'
        ? MaybeRefOrGetter<Options[Name]>
        : Name extends 'queryFn'
          ? // In a `computed`, `skipToken` widens to `symbol`.
            Options[Name] | Ref<Options[Name] | symbol> | ComputedRef<Options[Name] | symbol>
          : Name extends 'initialPageParam' | 'placeholderData'
            ? MaybeRef<Options[Name]> | MaybeRefDeep<NoInfer<Options[Name]>>
            : MaybeRef<Options[Name]>
}

/** Options or filters that may be reactive in their fields, or as a whole. */
export type Reactive<Options> = MaybeRefOrGetter<ReactiveFields<Options>>

/** A query's options, where `Key` is the key as it is written, refs and all. */
export type KeyedFields<Options, Key> = ReactiveFields<Omit<Options, 'queryKey'>> & {
  /** Names the data. It holds everything that `queryFn` depends on. */
  queryKey: MaybeRefOrGetter<Key>
}

export type Keyed<Options, Key> = MaybeRefOrGetter<KeyedFields<Options, Key>>

/** The option that Vue adds to queries and mutations. */
export type ShallowOption = {
  /** Hands out data as it is, not behind a read-only proxy. Faster for large data. */
  shallow?: boolean
}
