import { sessionOf } from '../core/hooks.js'
import type { Query, QueryClient } from '../core/index.js'

export type DevtoolsPosition = 'top' | 'right' | 'bottom' | 'left'
export type DevtoolsButtonPosition = `${'top' | 'bottom'}-${'left' | 'right'}` | 'relative'
export type Theme = 'light' | 'dark' | 'system'

/** An error that the inspector can force on a query. */
export interface DevtoolsErrorType {
  name: string
  initializer: (query: Query) => Error
}

/** What the floating inspector and the embedded panel both take. */
export interface InspectorOptions {
  /** Errors to offer beside the plain one when an error is forced. */
  errorTypes?: DevtoolsErrorType[]
  /** Leaves out queries whose observers are all disabled. */
  hideDisabledQueries?: boolean
  /** The default follows the system. */
  theme?: Theme
  /** For a content security policy, in a browser that has no constructed style sheets. */
  styleNonce?: string
  /** Accepted and not needed: the styles live in the inspector's own shadow root. */
  shadowDOMTarget?: ShadowRoot
  /** Accepted and not needed: the inspector writes no HTML. */
  trustedTypesPolicy?: { createHTML: (html: string) => unknown }
}

export interface FloatingOptions extends InspectorOptions {
  /** Whether it starts open. Once the user has opened or closed it, that choice is remembered. */
  initialIsOpen?: boolean
  /** The edge that the panel docks to. The default is `bottom`. */
  position?: DevtoolsPosition
  /** Where the button that opens it sits. The default is `bottom-right`. */
  buttonPosition?: DevtoolsButtonPosition
}

export interface PanelOptions extends InspectorOptions {
  /** Gives an embedded panel a close button, which calls it. */
  onClose?: () => void
}

/** Of the element that an adapter's panel component puts around the panel. */
export const panelHeight = '500px'

const choices = {
  position: ['top', 'right', 'bottom', 'left'],
  buttonPosition: ['top-left', 'top-right', 'bottom-left', 'bottom-right', 'relative'],
  theme: ['light', 'dark', 'system'],
}

export function checkClient(caller: string, client: QueryClient): void {
  if (typeof client?.getQueryCache !== 'function') {
    throw new TypeError(`${caller} needs a QueryClient. Pass the one that your app uses.`)
  }
  if (!sessionOf(client)) {
    throw new TypeError(
      `${caller} was given another library's QueryClient. Import QueryClient from freshet-query, ` +
        'or run `npx freshet-query doctor` to find the other copy.',
    )
  }
}

export function checkOptions(options: FloatingOptions & PanelOptions): void {
  for (const [name, accepted] of Object.entries(choices)) {
    const value = options[name as keyof typeof choices]
    if (value !== undefined && !accepted.includes(value)) {
      throw new TypeError(
        `Devtools: ${name} must be one of ${accepted.join(', ')}, not ${String(value)}.`,
      )
    }
  }
  const { errorTypes = [] } = options
  if (
    !Array.isArray(errorTypes) ||
    errorTypes.some((type) => typeof type?.initializer !== 'function')
  ) {
    throw new TypeError('Devtools: errorTypes must be an array of { name, initializer(query) }.')
  }
}
