import { QueryClient } from 'freshet-query/svelte'
import * as svelte from 'svelte'
import { onTestFinished } from 'vitest'
import App from './app.svelte'

export const newClient = () => new QueryClient({ defaultOptions: { queries: { retry: false } } })

/** Mounts a provider with one component below, which runs `setup` and shows `render`'s text. */
export function mount(setup, { render = (_used) => '', client = newClient(), ...more } = {}) {
  let used
  const first = { client, render, state: undefined, setup: () => (used = setup()), ...more }
  let current = $state.raw(first)
  const props = {}
  for (const name in first) {
    Object.defineProperty(props, name, { enumerable: true, get: () => current[name] })
  }
  const target = document.createElement('div')
  const app = svelte.mount(App, { target, props })
  svelte.flushSync()

  let isMounted = true
  function unmount() {
    if (isMounted) void svelte.unmount(app)
    isMounted = false
  }
  onTestFinished(unmount)
  return {
    used,
    client,
    unmount,
    text: () => target.textContent.trim(),
    setProps: (changes) => svelte.flushSync(() => (current = { ...current, ...changes })),
  }
}
