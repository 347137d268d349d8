import { skipToken, useMutation, useQuery } from 'freshet-query/solid-v1'
import { createSignal, For, Show } from 'solid-js'
import { addNote, getFolderNotes } from '../../common/api'
import { Loaded } from './loaded'

export function FolderNotes(props: { slug: string | undefined }) {
  const notes = useQuery(() => {
    const slug = props.slug
    return {
      queryKey: ['notes', 'in-folder', slug],
      queryFn: slug ? ({ signal }) => getFolderNotes(slug, signal) : skipToken,
    }
  })

  const [title, setTitle] = createSignal('')
  const add = useMutation(() => ({
    mutationFn: addNote,
    invalidates: [['folders'], ['notes']],
    onSuccess: () => setTitle(''),
  }))

  function submit(event: SubmitEvent) {
    event.preventDefault()
    add.mutate({ title: title(), folder: props.slug })
  }

  return (
    <section aria-label="Folder notes">
      <h2>In this folder</h2>
      <form onSubmit={submit}>
        <input
          aria-label="Title"
          placeholder="Title of a new note"
          value={title()}
          onInput={(event) => setTitle(event.currentTarget.value)}
        />
        <button disabled={add.isPending}>Add note</button>
      </form>
      <Show when={add.error}>{(error) => <p role="alert">{error().message}</p>}</Show>
      <Loaded query={notes}>
        <ul>
          <For each={notes.data}>{(note) => <li>{note.title}</li>}</For>
        </ul>
      </Loaded>
    </section>
  )
}
