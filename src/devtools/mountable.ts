import type { onlineManager, QueryClient } from '../core/index.js'
import type { Inspector, Launch, Layout, Settings } from './inspector.js'
import type {
  DevtoolsButtonPosition,
  DevtoolsErrorType,
  DevtoolsPosition,
  FloatingOptions,
  PanelOptions,
  Theme,
} from './options.js'

export interface TanstackQueryDevtoolsConfig extends FloatingOptions, PanelOptions {
  /** The client to inspect. */
  readonly client: QueryClient
  /** Accepted and not needed, like `version` and `onlineManager`. */
  queryFlavor?: string
  /** Accepted and not needed. */
  version?: string
  /** Accepted and not needed. */
  onlineManager?: typeof onlineManager
}

export type TanstackQueryDevtoolsPanelConfig = TanstackQueryDevtoolsConfig

/** An inspector as an object with setters, the shape of TanStack Query's devtools classes. */
export abstract class Mountable {
  readonly #launch: Launch
  readonly #layout: Layout
  #settings: Settings
  #inspector: Inspector | undefined

  constructor(launch: Launch, layout: Layout, config: TanstackQueryDevtoolsConfig) {
    this.#launch = launch
    this.#layout = layout
    this.#settings = config
  }

  setButtonPosition(buttonPosition: DevtoolsButtonPosition): void {
    this.#change({ buttonPosition })
  }

  setPosition(position: DevtoolsPosition): void {
    this.#change({ position })
  }

  setInitialIsOpen(initialIsOpen: boolean): void {
    this.#change({ initialIsOpen })
  }

  setErrorTypes(errorTypes: DevtoolsErrorType[]): void {
    this.#change({ errorTypes })
  }

  setClient(client: QueryClient): void {
    this.#change({ client })
  }

  setOnClose(onClose: () => void): void {
    this.#change({ onClose })
  }

  setTheme(theme?: Theme): void {
    this.#change({ theme })
  }

  mount(parent: HTMLElement): void {
    if (this.#inspector) throw new Error('The devtools are mounted already. Call unmount() first.')
    if (!parent) throw new TypeError('mount() needs the element to put the devtools in.')
    this.#inspector = this.#launch(this.#layout, parent, this.#settings)
  }

  unmount(): void {
    this.#inspector?.unmount()
    this.#inspector = undefined
  }

  #change(change: Partial<Settings>): void {
    const settings = { ...this.#settings, ...change }
    this.#inspector?.update(settings)
    this.#settings = settings
  }
}
