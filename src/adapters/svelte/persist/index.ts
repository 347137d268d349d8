export * from '../../../persist/index.js'
export { default as PersistQueryClientProvider } from './persist-query-client-provider.svelte'
export type { PersistQueryClientProviderProps } from './provider-props.js'
