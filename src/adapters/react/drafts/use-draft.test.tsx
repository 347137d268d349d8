import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { act, fireEvent, renderHook, screen, waitFor } from '@testing-library/react'
import { resetSession, useDraft, useManagedResource, useQuery } from 'freshet-query/react'
import { StrictMode } from 'react'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { after, Catch, createStage, pass, silenceErrors } from '../testing/stage.js'

describe('useDraft', () => {
  const book = (id: number) => ({
    queryKey: ['book', id],
    queryFn: () => after(10, { title: `Book ${id}`, year: 1990 }),
  })
  let draft

  function Editor({ id = 1, ...extra }) {
    draft = useDraft({ ...book(id), save: (value) => after(10, value), ...extra })
    if (!draft.value) return null
    const retitle = (title: string) => draft.update((value) => ({ ...value, title }))
    return <input value={draft.value.title} onChange={({ target }) => retitle(target.value)} />
  }
  const Reader = () => useQuery(book(1)).data?.title
  const input = () => screen.getByRole<HTMLInputElement>('textbox')
  const type = (value: string) => fireEvent.change(input(), { target: { value } })

  test('shows a keystroke within its event, and to others only once it is saved', async () => {
    const { show, text } = createStage()
    await show(
      <StrictMode>
        <Editor />
        <Reader />
      </StrictMode>,
    )
    await pass(20)
    type('Mine')
    expect(input().value).toBe('Mine')
    await pass(5)
    expect([text(), draft.isModified]).toEqual(['Book 1', true])
    act(() => void draft.save())
    await pass(20)
    expect([text(), draft.isModified]).toEqual(['Mine', false])
  })

  test('merges what the server changed into the edits', async () => {
    const { client, show } = createStage()
    await show(<Editor />)
    await pass(20)
    type('Mine')
    client.setQueryData(['book', 1], { title: 'Book 1', year: 2000 })
    await pass(5)
    expect(draft.value).toEqual({ title: 'Mine', year: 2000 })
  })

  test("finds a key's edits again after showing another", async () => {
    const { show } = createStage()
    const titles: string[] = []
    for (const id of [1, 2, 1]) {
      await show(<Editor id={id} />)
      await pass(20)
      titles.push(input().value)
      type(`Mine ${id}`)
      expect(input().value).toBe(`Mine ${id}`)
    }
    expect(titles).toEqual(['Book 1', 'Book 2', 'Mine 1'])
  })

  test('saves itself when it is replaced, and its successor shows the text and can undo', async () => {
    const { client, show } = createStage()
    const editor = (key) => (
      <StrictMode>
        <Editor key={key} autosave={{ waitMs: 500 }} staleTime={Infinity} />
      </StrictMode>
    )
    await show(editor('first'))
    await pass(20)
    type('Mine')
    await show(editor('second'))
    await pass(1)
    expect([input().value, draft.isSaving]).toEqual(['Mine', true])
    await pass(20)
    expect(client.getQueryData(['book', 1]).title).toBe('Mine')
    act(() => draft.undo())
    expect([input().value, draft.canRedo]).toEqual(['Book 1', true])
  })

  test('shows nothing of the old user in its first render after a log-out', async () => {
    const { client, show } = createStage()
    await show(<Editor />)
    await pass(20)
    type('Private')
    act(() => void resetSession(client))
    await show(<Editor />)
    expect(screen.queryByRole('textbox')).toBeNull()
    await pass(20)
    expect([input().value, draft.canUndo]).toEqual(['Book 1', false])
  })

  test('suspends and throws to a boundary when asked to', async () => {
    silenceErrors()
    const { query, failing, show, text } = createStage()
    const View = () => useDraft({ ...query('a'), suspense: true }).value
    failing.add('a')
    await show(
      <Catch>
        <View />
      </Catch>,
    )
    expect(text()).toBe('waiting')
    await pass(400)
    expect(text()).toBe('caught no a')
  })
})

describe('useManagedResource', () => {
  let requests = 0
  let origin: string
  const server = createServer((request, response) => {
    response.writeHead(request.url === '/book' ? 200 : 404, { 'content-type': 'application/json' })
    response.end(JSON.stringify({ edition: ++requests }))
  })

  beforeEach(async () => {
    vi.useRealTimers()
    requests = 0
    await once(server.listen(0, '127.0.0.1'), 'listening')
    origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
    window.happyDOM.setURL(origin)
  })

  afterEach(() => {
    server.close()
    server.closeAllConnections()
  })

  test('works without a provider, and keeps nothing for the next mount', async () => {
    for (const [edition, source] of [
      [1, `${origin}/book`],
      [2, { url: `${origin}/book` }],
    ] as const) {
      const { result, unmount } = renderHook(() => useManagedResource(source))
      expect(result.current[0]).toBeNull()
      expect(result.current[1]).toMatchObject({
        lastFetched: null,
        isModified: false,
        isLoading: true,
      })
      await waitFor(() => expect(result.current[0]).toEqual({ edition }), { timeout: 4000 })
      act(() => result.current[2]({ edition: 9 }))
      expect(result.current[0]).toEqual({ edition: 9 })
      expect(result.current[1]).toMatchObject({ lastFetched: expect.any(Date), isModified: true })
      unmount()
    }
  })

  test('reports a failed request', async () => {
    silenceErrors()
    const { result } = renderHook(() => useManagedResource(`${origin}/missing`))
    await waitFor(() => expect(result.current[1].error).toMatchObject({ status: 404 }), {
      timeout: 4000,
    })
    expect([result.current[0], requests]).toEqual([null, 1])
  })

  test('names the option when there is no URL', () => {
    silenceErrors()
    expect(() => renderHook(() => useManagedResource(undefined!))).toThrow(/url.*a string or a URL/)
  })
})
