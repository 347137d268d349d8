export * from './core/hooks.js'
