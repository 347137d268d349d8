/**
 * Augment this interface to set app-wide types: `defaultError`, `queryKey`, `mutationKey`,
 * `queryMeta` and `mutationMeta`.
 *
 * @example
 * declare module 'freshet-query' {
 *   interface Register { defaultError: HttpError }
 * }
 */
export interface Register {}

type Registered<Name extends string, Bound, Fallback = Bound> =
  Register extends Record<Name, infer Chosen>
    ? Chosen extends Bound
      ? Chosen
      : Fallback
    : Fallback

export type DefaultError = Registered<'defaultError', unknown, Error>
export type QueryKey = Registered<'queryKey', ReadonlyArray<unknown>>
export type MutationKey = Registered<'mutationKey', ReadonlyArray<unknown>>
export type QueryMeta = Registered<'queryMeta', Record<string, unknown>>
export type MutationMeta = Registered<'mutationMeta', Record<string, unknown>>
