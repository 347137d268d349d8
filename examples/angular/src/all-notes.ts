import { Component, inject, signal } from '@angular/core'
import { injectQuery } from 'freshet-query/angular'
import { NotesApi } from './notes-api'
import { QueryStatus } from './query-status'

@Component({
  selector: 'app-all-notes',
  imports: [QueryStatus],
  template: `
    <section aria-label="All notes">
      <h2>All notes</h2>
      @if (page.isSuccess()) {
        <ul [attr.aria-busy]="page.isPlaceholderData()">
          @for (note of page.data().notes; track note.id) {
            <li>{{ note.title }}</li>
          }
        </ul>
        <footer>
          <button [disabled]="number() === 1" (click)="number.set(number() - 1)">Previous</button>
          <span>Page {{ page.data().page }} of {{ page.data().pageCount }}</span>
          <button
            [disabled]="number() === page.data().pageCount"
            (click)="number.set(number() + 1)"
          >
            Next
          </button>
        </footer>
      } @else {
        <app-query-status [query]="page" />
      }
    </section>
  `,
})
export class AllNotes {
  private readonly api = inject(NotesApi)
  protected readonly number = signal(1)
  protected readonly page = injectQuery(() => this.api.page(this.number()))
}
