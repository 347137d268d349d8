export type { DevtoolsOptions } from '../props.js'
export { default as SvelteQueryDevtools } from './devtools.svelte'
