import { createMutationController, createQueryController, skipToken } from 'freshet-query/lit'
import { html } from 'lit'
import { addNote, getFolderNotes } from '../../common/api'
import { loaded, PagePart } from './page-part'

class FolderNotes extends PagePart {
  static override properties = { slug: {} }
  declare slug: string | undefined

  notes = createQueryController(this, () => {
    const { slug } = this
    return {
      queryKey: ['notes', 'in-folder', slug],
      queryFn: slug ? ({ signal }) => getFolderNotes(slug, signal) : skipToken,
    }
  })

  add = createMutationController(this, {
    mutationFn: addNote,
    invalidates: [['folders'], ['notes']],
  })

  submit(event: SubmitEvent) {
    event.preventDefault()
    const form = event.target as HTMLFormElement
    const title = String(new FormData(form).get('title'))
    this.add.mutate({ title, folder: this.slug }, { onSuccess: () => form.reset() })
  }

  override render() {
    const { isPending, error } = this.add()
    return html`
      <section aria-label="Folder notes">
        <h2>In this folder</h2>
        <form @submit=${this.submit}>
          <input name="title" aria-label="Title" placeholder="Title of a new note" />
          <button ?disabled=${isPending}>Add note</button>
        </form>
        ${error && html`<p role="alert">${error.message}</p>`}
        ${loaded(
          this.notes(),
          (notes) =>
            html`<ul>
              ${notes.map(({ title }) => html`<li>${title}</li>`)}
            </ul>`,
        )}
      </section>
    `
  }
}

customElements.define('folder-notes', FolderNotes)
