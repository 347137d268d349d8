// Preact runs the React adapter's code. In what is shipped, `../react/` is a copy of it that
// imports ./react-api.ts in place of React: see scripts/lib/preact-copy.mjs.
export * from '../react/index.js'

/**
 * Augment this to set the app's `defaultError`, `queryMeta`, `mutationMeta`, `queryKey` and
 * `mutationKey`.
 */
export interface Register {}

// A re-export would lose fields when one program augments both this entry and the root entry.
type RegisteredHere = Register
declare module '../../index.js' {
  interface Register extends RegisteredHere {}
}
