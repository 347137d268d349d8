export * from '../../react/persist/index.js'
