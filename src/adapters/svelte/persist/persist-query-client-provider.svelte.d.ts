import type { Component } from 'svelte'
import type { PersistQueryClientProviderProps } from './provider-props.js'

/** A `QueryClientProvider` that restores a stored cache before queries fetch, and then saves each change. */
declare const PersistQueryClientProvider: Component<PersistQueryClientProviderProps>
type PersistQueryClientProvider = ReturnType<typeof PersistQueryClientProvider>
export default PersistQueryClientProvider
