export * from '../../../persist/index.js'
export * from './provider.js'
