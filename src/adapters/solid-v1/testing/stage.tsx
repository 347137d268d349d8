// What the shared tests need of Solid 1, under names that fit both majors.
import { createEffect, ErrorBoundary, on } from 'solid-js'

export { startTransition as inTransition, Suspense as Loading } from 'solid-js'
export { render } from 'solid-js/web'

export const Catch = (props) => (
  <ErrorBoundary fallback={(error, reset) => props.fallback(() => error, reset)}>
    {props.children}
  </ErrorBoundary>
)

export function watch(read, onValue) {
  createEffect(on(read, (value) => onValue(value)))
}

export { createStore } from 'solid-js/store'

/** What is shown for data that Solid 2 waits for, and Solid 1 does not. */
export const unawaited = ''
