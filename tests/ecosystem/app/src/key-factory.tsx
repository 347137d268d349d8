import { eventually, stage } from './support/stage.js'
import { createQueryKeys, type TypedUseQueryOptions } from '@lukemorales/query-key-factory'
import { useQuery } from '@tanstack/react-query'
import { expectTypeOf } from 'expect-type'
import assert from 'node:assert/strict'
import { test } from 'node:test'
import { notesAt, restApi, type Note } from './support/notes.js'

test('a definition key invalidates its own queries and no other', async (context) => {
  const { url, requests, queryClient, mount } = await stage(context, restApi())
  const api = notesAt(url)
  const notes = createQueryKeys('notes', {
    list: { queryKey: null, queryFn: api.list },
    detail: (id: number) => ({ queryKey: [{ id }], queryFn: () => api.get(id) }),
  })
  const titleOnly: TypedUseQueryOptions<typeof notes.detail, string> = {
    ...notes.detail(2),
    select: (note) => note.title,
  }
  const { result } = mount(() => ({
    list: useQuery(notes.list).data,
    title: useQuery(titleOnly).data,
  }))
  expectTypeOf(result.current.list).toEqualTypeOf<Note[] | undefined>()
  expectTypeOf(result.current.title).toEqualTypeOf<string | undefined>()
  await eventually(() => [result.current.list?.length, result.current.title], [3, 'Rivers'])

  await queryClient.invalidateQueries({ queryKey: notes.detail._def })
  assert.deepEqual(requests.slice(2), ['GET /notes/2'])
})
