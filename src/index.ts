export * from './core/index.js'
export * from './extensions/index.js'
