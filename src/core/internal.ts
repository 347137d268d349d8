// For this package's adapters. None of it is public.
export * from './toolkit.js'
export { serverStates } from './hydration/server-states.js'
export { checkQueryOptions } from './misuse.js'
export type { AnyMutation } from './mutations/mutation.js'
export type { AnyQuery } from './queries/query.js'
export { scheduleRender } from './runtime/renders.js'
