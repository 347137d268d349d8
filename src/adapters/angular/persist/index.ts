export * from '../../../persist/index.js'
export * from './with-persist-query-client.js'
