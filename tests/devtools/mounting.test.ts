// @vitest-environment happy-dom
import { onlineManager, QueryClient } from 'freshet-query'
import {
  mountDevtools,
  TanstackQueryDevtools,
  TanstackQueryDevtoolsPanel,
} from 'freshet-query/devtools'
import { afterEach, expect, it, vi } from 'vitest'

const find = (parent, selector) =>
  parent.querySelector('freshet-devtools')?.shadowRoot.querySelector(selector)
const found = (parent, selector) => vi.waitUntil(() => find(parent, selector), { timeout: 60_000 })
const newParent = () => document.body.appendChild(document.createElement('div'))
const peerConfig = () => ({
  client: new QueryClient(),
  queryFlavor: 'Any',
  version: '5',
  onlineManager,
})

afterEach(() => {
  localStorage.clear()
  vi.restoreAllMocks()
})

it('TanstackQueryDevtools follows its setters, before and after mounting', async () => {
  const parent = newParent()
  const devtools = new TanstackQueryDevtools(peerConfig())
  devtools.setButtonPosition('top-left')
  devtools.mount(parent)
  await found(parent, '.launcher.top-left')
  expect(() => devtools.mount(parent)).toThrow('mounted already')

  const other = new QueryClient()
  other.setQueryData(['other'], 1)
  devtools.setClient(other)
  devtools.setInitialIsOpen(true)
  devtools.setPosition('right')
  devtools.setTheme('dark')
  expect(find(parent, '.dock.right .theme-dark').textContent).toContain('["other"]')

  devtools.unmount()
  expect(parent.children).toHaveLength(0)
})

it('TanstackQueryDevtoolsPanel fills its parent and asks to be closed', async () => {
  const parent = newParent()
  const onClose = vi.fn()
  const panel = new TanstackQueryDevtoolsPanel(peerConfig())
  panel.mount(parent)
  panel.setOnClose(onClose)
  ;(await found(parent, '[aria-label="Close devtools"]')).click()
  expect(onClose).toHaveBeenCalledOnce()
  expect(find(parent, '.dock')).toBeNull()
  panel.unmount()
})

it('leaves no listener on the page or the client once unmounted', async () => {
  const [added, removed] = [
    vi.spyOn(globalThis, 'addEventListener'),
    vi.spyOn(globalThis, 'removeEventListener'),
  ]
  const client = new QueryClient()
  const container = newParent()
  const unmount = mountDevtools(client, { container })
  await found(container, '.panel')
  await vi.waitUntil(() => client.getMutationCache().hasListeners(), { timeout: 60_000 })
  unmount()

  const types = (spy) => spy.mock.calls.map(([type]) => type).sort()
  expect(types(added)).toContain('click')
  expect(types(removed)).toEqual(types(added))
  expect(client.getQueryCache().interceptor).toBeUndefined()
  expect(
    [client.getQueryCache(), client.getMutationCache(), onlineManager].some((source) =>
      source.hasListeners(),
    ),
  ).toBe(false)
})

it.each([
  [{ position: 'middle' }, 'position must be one of top, right, bottom, left, not middle'],
  [{ theme: 'blue' }, 'theme must be one of light, dark, system, not blue'],
  [{ errorTypes: [new Error()] }, 'errorTypes must be an array of { name, initializer(query) }'],
  [{ container: '#app' }, 'container must be an element'],
])('refuses %o at once, and starts nothing', (options, message) => {
  const client = new QueryClient()
  expect(() => mountDevtools(client, options)).toThrow(message)
  expect(client.getQueryCache().hasListeners()).toBe(false)
})
