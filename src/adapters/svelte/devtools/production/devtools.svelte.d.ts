import type { Component } from 'svelte'
import type { DevtoolsOptions } from '../props.js'

/** A button over the page that opens the inspector, in every build. */
declare const SvelteQueryDevtools: Component<DevtoolsOptions>
export default SvelteQueryDevtools
