import fc from 'fast-check'
import { useQueries, useQuery } from 'freshet-query/solid'
import { createMemo, createSignal, For, untrack } from 'solid-js'
import { inTransition } from 'solid-stage'
import { expect, it } from 'vitest'
import { newClient, pass, show } from '../testing/show.js'

const step = fc.record({
  kind: fc.constantFrom(
    'go',
    'go',
    'reply',
    'reply',
    'fail',
    'write',
    'invalidate',
    'reset',
    'option',
  ),
  number: fc.integer({ min: 0, max: 3 }),
})

const pages = {
  'a query': (options) => {
    const note = useQuery(options)
    return <b>{note.data?.id}</b>
  },
  'a reconciled query': (options) => {
    const note = useQuery(() => ({ ...options(), reconcile: 'id' }))
    return <b>{note.data?.id}</b>
  },
  'a query behind a memo': (options) => {
    const note = useQuery(createMemo(options))
    return <b>{note.data?.id}</b>
  },
  'a dependent query': (options) => {
    const parent = useQuery(options)
    const note = useQuery(() => ({
      queryKey: [parent.data?.id.slice(1), 'child'],
      queryFn: untrack(options).queryFn,
      enabled: !!parent.data,
    }))
    return <b>{note.data?.id}</b>
  },
  'a list': (options) => {
    const notes = useQueries(() => ({ queries: [options()] }))
    return <For each={notes}>{(note) => <b>{note.data?.id}</b>}</For>
  },
}

it.each(Object.keys(pages))(
  "%s never shows another key's data, and ends on the last key",
  async (name) => {
    const history = fc.asyncProperty(
      fc.array(step, { maxLength: 20, size: 'max' }),
      async (steps) => {
        const [id, setId] = createSignal(0)
        const [staleTime, setStaleTime] = createSignal(0)
        const requests = []
        const queryFn = ({ queryKey }) => {
          const data = { id: `n${queryKey[0]}` }
          return new Promise((resolve, reject) =>
            requests.push({ reply: () => resolve(data), reject }),
          )
        }
        const options = () => ({ queryKey: [id()], queryFn, staleTime: staleTime() })
        const client = newClient({ retry: true, retryDelay: 0 })
        const page = await show(
          () => (
            <p>
              <i>n{id()}</i>
              {pages[name](options)}
            </p>
          ),
          client,
        )
        const shown = (tag) => page.element.querySelector(tag)?.textContent

        let last = 0
        const take = (number) => requests.splice(number % requests.length, 1)[0]
        const play = {
          go: (number) => inTransition(() => setId((last = number))),
          reply: (number) => take(number)?.reply(),
          fail: (number) => take(number)?.reject(new Error('busy')),
          write: (number) => client.setQueryData([number], { id: `n${number}` }),
          invalidate: () => client.invalidateQueries(),
          reset: (number) => client.resetQueries({ queryKey: [number] }),
          option: (number) => setStaleTime(number),
        }
        try {
          for (const { kind, number } of steps) {
            play[kind](number)
            await pass(1)
            if (shown('b')) expect(shown('b')).toBe(shown('i'))
          }
          while (requests.length > 0) {
            take(0).reply()
            await pass(1)
          }
          expect([shown('i'), shown('b')]).toEqual([`n${last}`, `n${last}`])
        } finally {
          page.unmount()
        }
      },
    )
    await fc.assert(history, { seed: 4, numRuns: Number(process.env.RUNS ?? 60) })
  },
  60_000,
)
