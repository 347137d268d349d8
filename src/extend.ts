export type { QueryKey } from './core/index.js'
