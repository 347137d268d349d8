import { useMutation, useQueryClient } from '@tanstack/react-query'
import { request, type Note } from './api'
import { feedQuery } from './feed'

export function NewNote() {
  const client = useQueryClient()
  const add = useMutation({
    mutationFn: (title: string) =>
      request<Note>('/notes', { method: 'POST', body: JSON.stringify({ title }) }),
    onSuccess: () => client.invalidateQueries({ queryKey: feedQuery.queryKey }),
  })
  return (
    <form action={(fields) => add.mutate(String(fields.get('title')))}>
      <input name="title" aria-label="Title" />
      <button>Add</button>
      <output>{add.isPaused ? 'paused' : (add.error?.status ?? add.status)}</output>
    </form>
  )
}
