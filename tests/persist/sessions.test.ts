// Sessions where they meet storage and other tabs.
import {
  MutationObserver,
  QueryClient,
  reauthenticate,
  resetSession,
  shareAcrossTabs,
} from 'freshet-query'
import { outbox } from 'freshet-query/persist'
import { expect, onTestFinished, test, vi } from 'vitest'
import { stored, until, useBrowser } from './browser.js'

useBrowser()

const refusal = () => Object.assign(new Error('Log in'), { status: 401 })

function tab(name = 'ann') {
  const client = new QueryClient()
  onTestFinished(shareAcrossTabs(client, { name }))
  return client
}

test('a reset reaches the tabs that share its name, and no others', async () => {
  const tabs = [tab(), tab(), tab('bo')]
  for (const client of tabs) {
    for (const key of ['me', 'countries'])
      client.getQueryCache().build(client, { queryKey: [key], initialData: key })
  }
  await resetSession(tabs[0], { keep: { queryKey: ['countries'] } })
  await until(() => expect(tabs[1].getQueryData(['me'])).toBeUndefined())
  expect(tabs[1].getQueryData(['countries'])).toBe('countries')
  expect(tabs[2].getQueryData(['me'])).toBe('me')
})

test('tabs that share a login make one refresh', async () => {
  let isValid = false
  const refresh = vi.fn(async () => {
    await new Promise((resolve) => setTimeout(resolve, 20))
    isValid = true
  })
  const loads = [1, 2, 3].map((id) => {
    const client = tab()
    onTestFinished(reauthenticate(client, { refresh }))
    return client.fetchQuery({
      queryKey: [id],
      queryFn: async () => (isValid ? id : Promise.reject(refusal())),
    })
  })
  expect(await Promise.all(loads)).toEqual([1, 2, 3])
  expect(refresh).toHaveBeenCalledOnce()
})

test('after a failed refresh, durable writes stay stored, and go in order after the next', async () => {
  const client = new QueryClient()
  const login = { isValid: false, canRenew: false }
  const applied: string[] = []
  const request = async (note) => (login.isValid ? applied.push(note) : Promise.reject(refusal()))
  const refresh = async () => (login.canRenew ? (login.isValid = true) : Promise.reject(refusal()))
  const onFailure = vi.fn()
  onTestFinished(reauthenticate(client, { refresh, onFailure }))
  const handle = outbox(client, { name: 'ann' })
  onTestFinished(handle.stop)
  const options = { mutationKey: ['save'], durable: true, mutationFn: request }
  const writes = ['a', 'b'].map((note) => new MutationObserver(client, options).mutate(note))
  await until(() => expect(onFailure).toHaveBeenCalledOnce())
  await until(async () => expect(await stored('ann', 'writes')).toHaveLength(2))

  login.canRenew = true
  await client.fetchQuery({
    queryKey: ['me'],
    queryFn: async () => login.isValid || Promise.reject(refusal()),
  })
  await Promise.all(writes)
  expect(applied).toEqual(['a', 'b'])
})
