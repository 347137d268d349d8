import { skipToken, useMutation, useQuery } from 'freshet-query/preact'
import { useState } from 'preact/hooks'
import { addNote, getFolderNotes } from '../../common/api'
import { Loaded } from './loaded'

export function FolderNotes({ slug }: { slug: string | undefined }) {
  const notes = useQuery({
    queryKey: ['notes', 'in-folder', slug],
    queryFn: slug ? ({ signal }) => getFolderNotes(slug, signal) : skipToken,
  })

  const [title, setTitle] = useState('')
  const add = useMutation({
    mutationFn: addNote,
    invalidates: [['folders'], ['notes']],
    onSuccess: () => setTitle(''),
  })

  function submit(event: Event) {
    event.preventDefault()
    add.mutate({ title, folder: slug })
  }

  return (
    <section aria-label="Folder notes">
      <h2>In this folder</h2>
      <form onSubmit={submit}>
        <input
          aria-label="Title"
          placeholder="Title of a new note"
          value={title}
          onInput={(event) => setTitle(event.currentTarget.value)}
        />
        <button disabled={add.isPending}>Add note</button>
      </form>
      {add.error && <p role="alert">{add.error.message}</p>}
      <Loaded query={notes}>
        {(all) => (
          <ul>
            {all.map((note) => (
              <li key={note.id}>{note.title}</li>
            ))}
          </ul>
        )}
      </Loaded>
    </section>
  )
}
