import type { Component } from 'svelte'
import type { HydrationBoundaryProps } from './component-props.js'

/** Puts a dehydrated state into the cache before its children render, and again when it changes. */
declare const HydrationBoundary: Component<HydrationBoundaryProps>
type HydrationBoundary = ReturnType<typeof HydrationBoundary>
export default HydrationBoundary
