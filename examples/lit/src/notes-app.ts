import { createQueryController } from 'freshet-query/lit'
import { html } from 'lit'
import { getFolders } from '../../common/api'
import './all-notes'
import './folder-notes'
import { loaded, PagePart } from './page-part'

class NotesApp extends PagePart {
  static override properties = { picked: { state: true } }
  declare picked: string | undefined

  folders = createQueryController(this, {
    queryKey: ['folders'],
    queryFn: ({ signal }) => getFolders(signal),
  })

  get slug() {
    return this.picked ?? this.folders().data?.[0]?.slug
  }

  pick(slug: string) {
    this.picked = slug
  }

  renderFolder(slug: string, name: string, count?: number) {
    return html`<li>
      <button aria-pressed=${slug === this.slug} @click=${() => this.pick(slug)}>
        ${name} <span class="count">${count}</span>
      </button>
    </li>`
  }

  override render() {
    return html`
      <header>
        <h1>Notes</h1>
        <span class="badge">Freshet with Lit</span>
      </header>
      <main>
        <nav aria-label="Folders">
          <h2>Folders</h2>
          ${loaded(
            this.folders(),
            (folders) =>
              html`<ul>
                ${folders.map(({ slug, name, noteCount }) => this.renderFolder(slug, name, noteCount))}
                ${this.renderFolder('missing', 'Missing folder')}
              </ul>`,
          )}
        </nav>
        <folder-notes .slug=${this.slug}></folder-notes>
        <all-notes></all-notes>
      </main>
    `
  }
}

customElements.define('notes-app', NotesApp)
