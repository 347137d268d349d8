import type { Component } from 'svelte'
import Devtools from './devtools.svelte'
import type { DevtoolsOptions } from './props.js'

export type { DevtoolsOptions }

/** A button over the page that opens the inspector. It renders nothing in a production build. */
export const SvelteQueryDevtools: Component<DevtoolsOptions> =
  process.env.NODE_ENV === 'production' ? () => ({}) : Devtools
