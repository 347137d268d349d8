export * from '../../../persist/index.js'
export { PersistQueryClientProvider } from './persist-query-client-provider.js'
export type { PersistQueryClientProviderProps } from './persist-query-client-provider.js'
