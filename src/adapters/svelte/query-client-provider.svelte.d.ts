import type { Component } from 'svelte'
import type { QueryClientProviderProps } from './component-props.js'

/** Provides a client to the components below, and keeps it listening to focus and the network. */
declare const QueryClientProvider: Component<QueryClientProviderProps>
type QueryClientProvider = ReturnType<typeof QueryClientProvider>
export default QueryClientProvider
