// What the shared tests need of Solid 2, under names that fit both majors.
import { createEffect, Errored } from 'solid-js'

export { render } from '@solidjs/web'
export { Loading } from 'solid-js'

export const Catch = (props) => (
  <Errored fallback={(error, reset) => props.fallback(error, reset)}>{props.children}</Errored>
)

export function watch(read, onValue) {
  createEffect(read, (value) => void onValue(value))
}

export const inTransition = (write) => write()

export { createStore } from 'solid-js'

/** What is shown for data that Solid 2 waits for, and Solid 1 does not. */
export const unawaited = 'loading'
