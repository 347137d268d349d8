import type { DefaultError, QueryKey } from '../register.js'

export const dataTagSymbol: unique symbol = /* @__PURE__ */ Symbol()
export type dataTagSymbol = typeof dataTagSymbol
export const dataTagErrorSymbol: unique symbol = /* @__PURE__ */ Symbol()
export type dataTagErrorSymbol = typeof dataTagErrorSymbol
export const unsetMarker: unique symbol = /* @__PURE__ */ Symbol()
export type UnsetMarker = typeof unsetMarker

export type AnyDataTag = { [dataTagSymbol]: any; [dataTagErrorSymbol]: any }

/** A key that carries the types of its data and error, so that `getQueryData` can infer them. */
export type DataTag<Key, Data, Failure = UnsetMarker> = Key extends AnyDataTag
  ? Key
  : Key & { [dataTagSymbol]: Data; [dataTagErrorSymbol]: Failure }

export type QueryKeyWithDataTag<
  Key extends QueryKey = QueryKey,
  Data = unknown,
  Failure = DefaultError,
> = {
  /** The key, which carries the type of its data to `getQueryData` and `setQueryData`. */
  queryKey: DataTag<Key, Data, Failure>
}

export type InferDataFromTag<Fallback, Key extends QueryKey> =
  Key extends DataTag<unknown, infer Data, unknown> ? Data : Fallback

export type InferErrorFromTag<Fallback, Key extends QueryKey> =
  Key extends DataTag<unknown, unknown, infer Failure>
    ? Failure extends UnsetMarker
      ? Fallback
      : Failure
    : Fallback
