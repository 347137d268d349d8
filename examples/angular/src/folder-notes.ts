import { Component, inject, input } from '@angular/core'
import { injectMutation, injectQuery } from 'freshet-query/angular'
import { NotesApi } from './notes-api'
import { QueryStatus } from './query-status'

@Component({
  selector: 'app-folder-notes',
  imports: [QueryStatus],
  template: `
    <section aria-label="Folder notes">
      <h2>In this folder</h2>
      <form (submit)="submit($event, title)">
        <input #title aria-label="Title" placeholder="Title of a new note" />
        <button [disabled]="add.isPending()">Add note</button>
      </form>
      @if (add.isError()) {
        <p role="alert">{{ add.error().message }}</p>
      }
      @if (notes.isSuccess()) {
        <ul>
          @for (note of notes.data(); track note.id) {
            <li>{{ note.title }}</li>
          }
        </ul>
      } @else {
        <app-query-status [query]="notes" />
      }
    </section>
  `,
})
export class FolderNotes {
  readonly slug = input.required<string | undefined>()
  private readonly api = inject(NotesApi)
  protected readonly notes = injectQuery(() => this.api.inFolder(this.slug()))
  protected readonly add = injectMutation(() => this.api.add())

  protected submit(event: Event, title: HTMLInputElement) {
    event.preventDefault()
    this.add.mutate(
      { title: title.value, folder: this.slug() },
      { onSuccess: () => (title.value = '') },
    )
  }
}
