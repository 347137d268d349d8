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
