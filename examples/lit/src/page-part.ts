import type { QueryObserverResult } from 'freshet-query/lit'
import { html, LitElement } from 'lit'

/** Renders without a shadow root, so that the page's style sheet applies. */
export class PagePart extends LitElement {
  override createRenderRoot() {
    return this
  }
}

/** Shows a query's data once it has some, and until then what the query is doing. */
export function loaded<Data>(query: QueryObserverResult<Data>, show: (data: Data) => unknown) {
  if (query.isSuccess) return show(query.data)
  if (!query.isError) return html`<p role="status">Loading…</p>`
  return html`<p role="alert">
    ${query.error.message} <button @click=${() => query.refetch()}>Try again</button>
  </p>`
}
