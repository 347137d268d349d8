import { createQueryController, keepPreviousData } from 'freshet-query/lit'
import { html } from 'lit'
import { getPage } from '../../common/api'
import { loaded, PagePart } from './page-part'

class AllNotes extends PagePart {
  static override properties = { number: { state: true } }
  declare number: number

  page = createQueryController(this, () => ({
    queryKey: ['notes', 'page', this.number] as const,
    queryFn: ({ queryKey, signal }) => getPage(queryKey[2], signal),
    placeholderData: keepPreviousData,
  }))

  constructor() {
    super()
    this.number = 1
  }

  override render() {
    const query = this.page()
    return html`
      <section aria-label="All notes">
        <h2>All notes</h2>
        ${loaded(
          query,
          ({ notes, page, pageCount }) => html`
            <ul aria-busy=${query.isPlaceholderData}>
              ${notes.map(({ title }) => html`<li>${title}</li>`)}
            </ul>
            <footer>
              <button ?disabled=${this.number === 1} @click=${() => this.number--}>Previous</button>
              <span>Page ${page} of ${pageCount}</span>
              <button ?disabled=${this.number === pageCount} @click=${() => this.number++}>
                Next
              </button>
            </footer>
          `,
        )}
      </section>
    `
  }
}

customElements.define('all-notes', AllNotes)
