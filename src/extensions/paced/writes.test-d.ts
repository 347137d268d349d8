import {
  cancelMutations,
  MutationObserver,
  optimistic,
  paced,
  type QueryClient,
  type QueryFilters,
  realId,
  stableKey,
  tempId,
} from 'freshet-query'
import { queryOptions, useMutation } from 'freshet-query/react'
import { expectTypeOf, it } from 'vitest'

interface Note {
  id: string | number
  title: string
}
interface Saved {
  id: number
  hasMoved: boolean
}

declare const client: QueryClient
declare function saveNote(note: Note): Promise<Saved>
declare function getNotes(): Promise<Note[]>
const notesQuery = queryOptions({ queryKey: ['notes'], queryFn: getNotes })

it('infers the variables of a paced write, inline and in either order', () => {
  const outside = useMutation(
    paced(optimistic({ mutationFn: saveNote, apply: (note) => void note.title }), {
      waitMs: 500,
      by: (note) => expectTypeOf(note).toEqualTypeOf<Note>(),
      merge: (older, newer) => ({ ...older, ...newer }),
    }),
  )
  const inside = useMutation(
    optimistic({
      ...paced({ mutationFn: saveNote }, { waitMs: 500, by: (note) => note.id }),
      apply: (note) => expectTypeOf(note).toEqualTypeOf<Note>(),
    }),
  )
  for (const result of [outside, inside]) {
    expectTypeOf(result.data).toEqualTypeOf<Saved | undefined>()
    expectTypeOf(result.error).toEqualTypeOf<Error | null>()
    expectTypeOf(result.variables).toEqualTypeOf<Note | undefined>()
  }
  // @ts-expect-error A merge gives variables.
  paced({ mutationFn: saveNote }, { waitMs: 1, merge: (older) => older.title })
  // @ts-expect-error There is no default wait.
  paced({ mutationFn: saveNote }, {})
  client.setMutationDefaults(['save'], paced({ mutationFn: saveNote }, { waitMs: 1 }))
  expectTypeOf(cancelMutations(client, { mutationKey: ['save'] })).toBeNumber()
})

it('types ids and the reply', () => {
  const create = optimistic({
    mutationFn: saveNote,
    apply() {},
    realIds: (saved, note) => ({ [note.id]: saved.id }),
    refetch: (saved) => saved.hasMoved,
  })
  void new MutationObserver(client, create).mutate({ id: tempId(), title: '' })
  // @ts-expect-error An id is a string or a number.
  optimistic({ mutationFn: saveNote, apply() {}, realIds: (saved, { id }) => ({ [id]: saved }) })
  expectTypeOf(realId(client, tempId())).toEqualTypeOf<Promise<string | number>>()
  expectTypeOf(realId(client, 7)).toEqualTypeOf<Promise<number>>()
  expectTypeOf(stableKey(client, 7)).toBeString()
})

it('types an edit by filter from its key', () => {
  optimistic({
    mutationFn: saveNote,
    apply(note, edit) {
      edit({ queryKey: notesQuery.queryKey, type: 'active' }, (notes) => {
        expectTypeOf(notes).toEqualTypeOf<Note[]>()
        return [...notes, note]
      })
      edit<Note[]>({ queryKey: ['lists'] }, (notes) => notes.slice(1))
      edit({ queryKey: notesQuery.queryKey }, (count: number) => count + 1)
      edit({} as QueryFilters, (data) => expectTypeOf(data).toBeUnknown())
      // @ts-expect-error An updater keeps the type of the data.
      edit({ queryKey: notesQuery.queryKey }, (notes) => [...notes, note.title])
    },
  })
})
