import { Component, computed, inject, signal } from '@angular/core'
import { injectQuery } from 'freshet-query/angular'
import { AllNotes } from './all-notes'
import { FolderNotes } from './folder-notes'
import { NotesApi } from './notes-api'
import { QueryStatus } from './query-status'

@Component({
  selector: 'app-root',
  imports: [AllNotes, FolderNotes, QueryStatus],
  template: `
    <header>
      <h1>Notes</h1>
      <span class="badge">Freshet with Angular</span>
    </header>
    <main>
      <nav aria-label="Folders">
        <h2>Folders</h2>
        @if (folders.isSuccess()) {
          <ul>
            @for (folder of folders.data(); track folder.slug) {
              <li>
                <button
                  [attr.aria-pressed]="folder.slug === slug()"
                  (click)="picked.set(folder.slug)"
                >
                  {{ folder.name }} <span class="count">{{ folder.noteCount }}</span>
                </button>
              </li>
            }
            <li>
              <button [attr.aria-pressed]="slug() === 'missing'" (click)="picked.set('missing')">
                Missing folder
              </button>
            </li>
          </ul>
        } @else {
          <app-query-status [query]="folders" />
        }
      </nav>
      <app-folder-notes [slug]="slug()" />
      <app-all-notes />
    </main>
  `,
})
export class App {
  private readonly api = inject(NotesApi)
  protected readonly folders = injectQuery(() => this.api.folders())
  protected readonly picked = signal<string | undefined>(undefined)
  protected readonly slug = computed(() => this.picked() ?? this.folders.data()?.[0]?.slug)
}
