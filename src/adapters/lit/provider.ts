import { html, LitElement } from 'lit'
import type { PropertyValues, TemplateResult } from 'lit'
import type { QueryClient } from '../../core/index.js'
import { ClientContext } from './context.js'
import { registerDefaultQueryClient, unregisterDefaultQueryClient } from './default-client.js'

/**
 * Gives its `client` to the controllers inside it, and lets it follow focus and the network.
 * @example customElements.define('query-provider', QueryClientProvider)
 */
export class QueryClientProvider extends LitElement {
  static override properties = { client: { attribute: false } }

  declare client: QueryClient

  readonly #context = new ClientContext(this)
  #mounted: QueryClient | undefined

  override connectedCallback(): void {
    super.connectedCallback()
    this.#mount(this.client)
    this.#context.provide(this.client)
    this.#context.announce()
  }

  override disconnectedCallback(): void {
    this.#mount(undefined)
    super.disconnectedCallback()
  }

  protected override willUpdate(_changed: PropertyValues): void {
    if (this.isConnected) this.#mount(this.client)
    this.#context.provide(this.client)
    if (!this.client) {
      throw new Error(
        'No QueryClient available. Give QueryClientProvider one as a property: .client=${client}.',
      )
    }
  }

  override render(): TemplateResult {
    return html`<slot></slot>`
  }

  #mount(client: QueryClient | undefined): void {
    const previous = this.#mounted
    if (client === previous) return
    if (client && typeof client.mount !== 'function') {
      throw new TypeError('The `client` of QueryClientProvider must be a QueryClient.')
    }
    this.#mounted = client
    if (previous) {
      previous.unmount()
      unregisterDefaultQueryClient(previous)
    }
    if (client) {
      client.mount()
      registerDefaultQueryClient(client)
    }
  }
}
