/**
 * All of `freshet-query/persist`. Vue needs no component of its own: `VueQueryPlugin` takes these
 * through `clientPersister`.
 * @module
 */
export * from '../../../persist/index.js'
