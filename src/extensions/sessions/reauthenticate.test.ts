import fc from 'fast-check'
import { MutationObserver, QueryClient, reauthenticate, resetSession } from 'freshet-query'
import { expect, it, vi } from 'vitest'
import { answeredByHand } from '../testing/deferred.js'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()

const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

/** A server whose login has expired, and an app that renews it in 100 ms. */
function expired(options = {}) {
  const client = new QueryClient()
  const login = { isValid: false }
  const sent: string[] = []
  async function request(name, ms = 10) {
    const { isValid } = login
    sent.push(name)
    await wait(ms)
    if (!isValid) throw Object.assign(new Error(`${name} was refused`), { status: 401 })
    return name
  }
  const refresh = vi.fn(() => wait(100).then(() => (login.isValid = true)))
  const onFailure = vi.fn()
  const stop = reauthenticate(client, { refresh, onFailure, ...options })
  const load = (name, ms?, more?) =>
    client.fetchQuery({ queryKey: [name], queryFn: () => request(name, ms), ...more }).catch(String)
  const save = (name, ms?, more?) =>
    new MutationObserver(client, { mutationFn: () => request(name, ms), ...more })
      .mutate()
      .catch(String)
  return { client, login, sent, request, refresh, onFailure, stop, load, save }
}

it('refreshes once for any mix of requests, and sends none more than twice', async () => {
  const step = fc.record({ isWrite: fc.boolean(), gap: fc.nat(60), ms: fc.nat(300) })
  const property = fc.asyncProperty(fc.array(step, { minLength: 1 }), async (steps) => {
    const { load, save, sent, refresh } = expired()
    const outcomes = []
    for (const [i, { isWrite, gap, ms }] of steps.entries()) {
      outcomes.push((isWrite ? save : load)(`r${i}`, ms))
      await pass(gap)
    }
    await pass(1000)
    const names = steps.map((_, i) => `r${i}`)
    expect(await Promise.all(outcomes)).toEqual(names)
    expect(refresh).toHaveBeenCalledOnce()
    for (const name of names) expect(sent.filter((each) => each === name).length).toBeLessThan(3)
  })
  await fc.assert(property, { seed: 1, numRuns: 60 })
})

it('makes a request that starts during the refresh wait', async () => {
  const { load, save, sent } = expired()
  void load('first')
  await pass(20)
  void Promise.all([load('query'), save('write')])
  await pass(50)
  expect(sent).toEqual(['first'])
  await pass(100)
  expect(sent.sort()).toEqual(['first', 'first', 'query', 'write'])
})

it("uses none of a query's retries, and takes a second refusal as final", async () => {
  const { client, load, save, sent } = expired({ refresh: async () => {} })
  const outcomes = Promise.all([load('query', 10, { retry: 3 }), save('write', 10, { retry: 3 })])
  await pass(60_000)
  expect(await outcomes).toEqual(['Error: query was refused', 'Error: write was refused'])
  expect(sent).toHaveLength(4)
  expect(client.getQueryState(['query'])?.fetchFailureCount).toBe(1)
})

it('tells of a failed refresh once, and fails each request with its own error', async () => {
  const failure = new Error('The refresh token has expired too')
  const { load, save, refresh, onFailure } = expired()
  refresh.mockImplementation(() => wait(100).then(() => Promise.reject(failure)))
  const outcomes = [load('early', 10, { retry: 3 }), save('late', 500)]
  await pass(50)
  outcomes.push(load('meanwhile'))
  await pass(60_000)
  expect(await Promise.all(outcomes)).toEqual(
    ['early', 'late', 'meanwhile'].map((name) => `Error: ${name} was refused`),
  )
  expect(onFailure).toHaveBeenCalledExactlyOnceWith(failure)
})

it.for([0, 20])('lets a refresh use the client, %i ms after it began', async (delay) => {
  const { client, login, load, refresh } = expired()
  refresh.mockImplementation(async () => {
    if (delay) await wait(delay)
    await new MutationObserver(client, { mutationFn: async () => 'token' }).mutate()
    return (login.isValid = true)
  })
  const outcome = load('notes')
  await pass(delay ? 1100 : 50)
  expect(await outcome).toBe('notes')
})

it('ends a refresh whose own request is refused', async () => {
  const { load, refresh, onFailure, client, request } = expired()
  refresh.mockImplementation(() =>
    client.fetchQuery({ queryKey: ['token'], queryFn: () => request('token') }),
  )
  const outcome = load('notes')
  await pass(50)
  expect(await outcome).toMatch('refused')
  expect(onFailure).toHaveBeenCalledOnce()
})

it('does not send again what was cancelled, or belongs to the last user', async () => {
  const refresh = answeredByHand()
  const { client, load, save, sent, onFailure } = expired({ refresh })
  void Promise.all([load('query'), save('write')])
  await pass(20)
  await resetSession(client)
  refresh.calls[0].reject(new Error('logged out'))
  await pass(60_000)
  expect(sent).toHaveLength(2)
  expect(onFailure).not.toHaveBeenCalled()
})

it('leaves other errors alone, takes its own test, and stops', async () => {
  const { load, refresh, stop } = expired({ when: (error) => error.message.startsWith('mine') })
  void load('other')
  await pass(200)
  stop()
  void load('mine')
  await pass(200)
  expect(refresh).not.toHaveBeenCalled()
  const own = expired({ when: (error) => error.message.startsWith('mine') })
  const outcome = own.load('mine')
  await pass(200)
  expect(await outcome).toBe('mine')
})

it('names a bad option', () => {
  expect(() => reauthenticate(new QueryClient(), {} as any)).toThrow('`refresh` must be a function')
})
