// Vue needs no component of its own: `VueQueryPlugin` takes these through `clientPersister`.
export * from '../../../persist/index.js'
