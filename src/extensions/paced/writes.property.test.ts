// Creates, paced edits, undo, polls and a colleague, at random times against a model server.
import fc from 'fast-check'
import {
  cancelMutations,
  environmentManager,
  isTempId,
  MutationObserver,
  onlineManager,
  optimistic,
  paced,
  QueryClient,
  QueryObserver,
  stableKey,
  tempId,
} from 'freshet-query'
import { afterEach, expect, it } from 'vitest'
import { pass, useFakeClock } from '../testing/fake-clock.js'

useFakeClock()
// A server does not poll.
environmentManager.setIsServer(() => false)
afterEach(() => onlineManager.setOnline(true))

const queryKey = ['notes']
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

const step = fc.record({
  action: fc.constantFrom(
    ...['create', 'create', 'type', 'type', 'type', 'type', 'typeByOldId', 'plainWrite'],
    ...['undo', 'refetch', 'colleague', 'writeBack', 'toggleOnline'],
  ),
  pick: fc.nat(20),
  pauseMs: fc.constantFrom(0, 0, 10, 60, 200, 700),
})
const trip = fc.record({
  thereMs: fc.constantFrom(0, 20, 150, 600),
  backMs: fc.constantFrom(0, 20, 150, 600),
  isRefused: fc.constantFrom(false, false, false, false, true),
})

async function play(steps, trips, scope) {
  const client = new QueryClient()
  const server = []
  const violations = []
  /** Each call of `type`: its note's title, its letter, and how it has ended. */
  const calls = []
  const oldIds = new Map()
  const busyNotes = new Set()
  let count = 0

  async function request(handle) {
    const { thereMs, backMs, isRefused } = trips[count++ % trips.length]
    await wait(thereMs)
    const reply = isRefused ? undefined : structuredClone(handle())
    await wait(backMs)
    if (isRefused) throw new Error('refused')
    return reply
  }

  const add = (note) => server[server.push({ ...note, letters: [], id: server.length }) - 1]
  const create = optimistic({
    scope,
    mutationKey: ['create'],
    mutationFn: (note) => request(() => add(note)),
    apply: (note, edit) => edit(queryKey, (notes) => [...notes, note]),
    realIds: (saved, note) => ({ [note.id]: saved.id }),
  })
  const typing = optimistic({
    scope,
    mutationKey: ['type'],
    async mutationFn({ id, letters }) {
      if (isTempId(id) || busyNotes.has(id)) violations.push(`sent too early: ${letters}`)
      busyNotes.add(id)
      await request(() => server[id].letters.push(...letters)).finally(() => busyNotes.delete(id))
    },
    apply: ({ id, letters }, edit) =>
      edit(queryKey, (notes) =>
        notes.map((it) => (it.id === id ? { ...it, letters: [...it.letters, ...letters] } : it)),
      ),
  })
  const type = paced(typing, {
    waitMs: 100,
    maxWaitMs: 300,
    by: ({ id }) => id,
    merge: (older, newer) => ({ ...newer, letters: [...older.letters, ...newer.letters] }),
  })

  const queryFn = () => request(() => server)
  const options = { queryKey, queryFn, initialData: [], retry: false, refetchInterval: 900 }
  const observer = new QueryObserver(client, options)
  const shown = () => observer.getCurrentResult().data
  const send = (options, variables) => new MutationObserver(client, options).mutate(variables)

  function check() {
    const titles = shown().map(({ title }) => title)
    if (new Set(titles).size < titles.length) violations.push(`row twice: ${titles}`)
    for (const { title, letters } of shown()) {
      if (new Set(letters).size < letters.length) violations.push(`twice in ${title}: ${letters}`)
    }
    for (const { title, letter, status } of calls) {
      const isShown = shown().some((it) => it.title === title && it.letters.includes(letter))
      if (isShown === (status === 'error')) violations.push(`${letter} is ${status}: ${isShown}`)
    }
  }

  function typeIn(note, id, at) {
    const call = { title: note.title, letter: `letter ${at}`, status: 'pending' }
    calls.push(call)
    send(type, { id, letters: [call.letter] }).then(
      () => (call.status = 'success'),
      () => (call.status = 'error'),
    )
  }

  const actions = {
    create(_, at) {
      const note = { id: tempId(), title: `mine ${at}`, letters: [] }
      oldIds.set(note.title, note.id)
      send(create, note).catch(() => {
        for (const call of calls) if (call.title === note.title) call.status = 'error'
      })
    },
    type: (note, at) => note && typeIn(note, note.id, at),
    typeByOldId: (note, at) => note && typeIn(note, oldIds.get(note.title) ?? note.id, at),
    plainWrite(note) {
      const mutationFn = (id) => request(() => isTempId(id) && violations.push('plain, too early'))
      send({ scope, mutationFn }, note?.id).catch(() => {})
    },
    undo: (_, at) => cancelMutations(client, { mutationKey: [at % 3 ? 'type' : 'create'] }),
    refetch: () => observer.refetch(),
    colleague: (_, at) => add({ title: `theirs ${at}`, letters: [] }),
    writeBack: () => client.setQueryData(queryKey, structuredClone(shown())),
    toggleOnline: () => onlineManager.setOnline(!onlineManager.isOnline()),
  }

  client.mount()
  const unmount = observer.subscribe(() => {})
  for (const [at, { action, pick, pauseMs }] of steps.entries()) {
    void actions[action](shown()[pick % shown().length], at)
    await pass(pauseMs)
    check()
  }
  onlineManager.setOnline(true)
  for (let lap = 0; lap < 200 && client.isMutating(); lap++) await pass(300).then(check)
  expect([violations, client.isMutating()]).toEqual([[], 0])

  trips = [{ thereMs: 0, backMs: 0, isRefused: false }]
  await pass(3000)
  expect(shown()).toEqual(server)
  for (const { id, title, letters } of server) {
    const accepted = calls.filter((call) => call.title === title && call.status === 'success')
    expect(letters).toEqual(accepted.map(({ letter }) => letter))
    expect(stableKey(client, id)).toBe(oldIds.get(title) ?? String(id))
  }
  unmount()
  client.unmount()
  client.clear()
}

it.each([undefined, { id: 'queue' }])(
  'shows and sends each write once and in order, with the scope %j',
  async (scope) => {
    const steps = fc.array(step, { maxLength: 30, size: 'max' })
    const trips = fc.array(trip, { minLength: 1, maxLength: 12 })
    const property = fc.asyncProperty(steps, trips, (steps, trips) => play(steps, trips, scope))
    await fc.assert(property, { seed: 12, numRuns: 200 })
  },
)
