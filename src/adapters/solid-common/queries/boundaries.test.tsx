import { useIsFetching, useQuery } from 'freshet-query/solid'
import { createSignal, lazy, Show } from 'solid-js'
import { inTransition, Loading } from 'solid-stage'
import { describe, expect, it, vi } from 'vitest'
import { after, echo, pass, show } from '../testing/show.js'

describe('loading', () => {
  it('suspends for the first load, and not for a refetch', async () => {
    const page = await show(() => {
      const note = useQuery(() => echo('note'))
      return <>{`${note.data} ${note.isFetching}`}</>
    })
    expect(page.text()).toBe('loading')
    await pass(10)
    expect(page.text()).toBe('note false')
    page.client.invalidateQueries()
    await pass()
    expect(page.text()).toBe('note true')
  })

  it('suspends only the boundary that reads data', async () => {
    const page = await show(() => {
      const note = useQuery(() => ({
        queryKey: ['note'],
        queryFn: vi.fn().mockRejectedValueOnce(new Error('busy')).mockResolvedValue('note'),
        retry: 1,
        retryDelay: 10,
      }))
      return (
        <>
          {note.failureCount} <Loading fallback="inner">{note.data}</Loading>
        </>
      )
    })
    expect(page.text()).toBe('1 inner')
    await pass(10)
    expect(page.text()).toBe('0 note')
  })

  it('ends the wait when data is written or the fetch is cancelled', async () => {
    const page = await show(() => {
      const [a, b] = ['a', 'b'].map((key) => useQuery(() => echo(key)))
      return <>{`${a.data} ${b.data}`}</>
    })
    page.client.setQueryData(['a'], 'written')
    await pass()
    expect(page.text()).toBe('loading')
    page.client.cancelQueries({ queryKey: ['b'] })
    await pass()
    expect(page.text()).toBe('written undefined')
  })

  it('ends the wait when the component that waits goes', async () => {
    const [isShown, setShown] = createSignal(true)
    const Note = () => {
      const note = useQuery(() => echo('note'))
      return <>{note.data}</>
    }
    const page = await show(() => (
      <Show when={isShown()} fallback="gone">
        <Note />
      </Show>
    ))
    setShown(false)
    await pass()
    expect(page.text()).toBe('gone')
  })

  it('waits for a lazy component and then for its query', async () => {
    const Note = () => {
      const note = useQuery(() => echo('note'))
      return <>{note.data}</>
    }
    const page = await show(lazy(() => after(10, { default: Note })))
    await pass(10)
    expect(page.text()).toBe('loading')
    await pass(10)
    expect(page.text()).toBe('note')
  })
})

describe('transitions', () => {
  async function showNote() {
    const [id, setId] = createSignal(1)
    const [suffix, setSuffix] = createSignal('')
    const page = await show(() => {
      const note = useQuery(() => ({ ...echo('note', id()), meta: { suffix: suffix() } }))
      const fetching = useIsFetching()
      return (
        <p title={String(fetching())}>
          {id()}: {note.data} {note.status}
        </p>
      )
    })
    await pass(10)
    return { ...page, setSuffix, go: (next) => inTransition(() => setId(next)) }
  }

  it('keeps the whole old page until the new key has data', async () => {
    const page = await showNote()
    page.go(2)
    await pass(9)
    expect(page.text()).toBe('1: note 1 success')
    expect(page.element.querySelector('p').title).toBe('1')
    await pass(1)
    expect(page.text()).toBe('2: note 2 success')
    page.client.setQueryData(['note', 2], 'edited')
    await pass()
    expect(page.text()).toBe('2: edited success')
  })

  it('ends on the last of several overlapping ones', async () => {
    const page = await showNote()
    page.go(2)
    await pass(5)
    page.go(3)
    await pass(9)
    expect(page.text()).toBe('1: note 1 success')
    await pass(1)
    expect(page.text()).toBe('3: note 3 success')
  })

  it('follows the first key again after going back mid-way', async () => {
    const page = await showNote()
    page.go(2)
    await pass(5)
    page.go(1)
    await pass(20)
    page.client.setQueryData(['note', 1], 'edited')
    await pass()
    expect(page.text()).toBe('1: edited success')
  })

  it('ends although another option changes meanwhile', async () => {
    const page = await showNote()
    page.go(2)
    await pass(5)
    page.setSuffix('!')
    await pass(20)
    expect(page.text()).toBe('2: note 2 success')
  })

  it("lets callbacks read the new key's signal, also on a retry", async () => {
    const [id, setId] = createSignal(1)
    const asked = []
    const page = await show(() => {
      const note = useQuery(() => ({
        queryKey: ['note', id()],
        queryFn: () => after(10, asked.push(id()) === 2 ? new Error('busy') : `note ${id()}`),
        initialData: () => (id() === 3 ? 'initial 3' : undefined),
        retry: 1,
        retryDelay: 10,
      }))
      return <>{note.data}</>
    })
    await pass(10)
    inTransition(() => setId(2))
    await pass(30)
    expect(asked).toEqual([1, 2, 2])
    expect(page.text()).toBe('note 2')
    inTransition(() => setId(3))
    await pass()
    expect(page.text()).toBe('initial 3')
  })

  it('waits for a query in a component that the transition creates', async () => {
    const [isOpen, setOpen] = createSignal(false)
    const Note = () => {
      const note = useQuery(() => echo('note'))
      return <>{`${note.data} ${note.status}`}</>
    }
    const page = await show(() => (
      <Show when={isOpen()} fallback="home">
        <Note />
      </Show>
    ))
    inTransition(() => setOpen(true))
    await pass(9)
    expect(page.text()).toBe('home')
    await pass(1)
    expect(page.text()).toBe('note success')
  })
})

describe('errors', () => {
  const failing = (options) => () => {
    const note = useQuery(() => ({
      queryKey: ['note'],
      queryFn: () => after(10, new Error('down')),
      ...options,
    }))
    return <>{`${note.data} ${note.error?.message}`}</>
  }

  it.each([
    ['keeps an error in the result', undefined, 'undefined down'],
    ['throws with throwOnError', true, 'caught down'],
    [
      'throws what throwOnError picks',
      (error, query) => query.state.error === error,
      'caught down',
    ],
    ['keeps what throwOnError declines', () => false, 'undefined down'],
  ])('%s', async (_, throwOnError, text) => {
    const page = await show(failing({ throwOnError }))
    await pass(10)
    expect(page.text()).toBe(text)
  })

  it('tries again each time the boundary is reset', async () => {
    const replies = [new Error('down'), new Error('still down'), 'note']
    const page = await show(
      failing({ throwOnError: true, queryFn: () => after(10, replies.shift()) }),
    )
    await pass(100)
    for (const text of ['caught still down', 'note undefined']) {
      page.element.querySelector('button').click()
      await pass(100)
      expect(page.text()).toBe(text)
    }
  })

  it('makes no request of its own accord after throwing', async () => {
    const queryFn = vi.fn(() => after(10, new Error('down')))
    const page = await show(failing({ throwOnError: true, queryFn }))
    await pass(10)
    page.client.invalidateQueries({ refetchType: 'none' })
    await pass(100)
    expect(queryFn).toHaveBeenCalledOnce()
  })
})
