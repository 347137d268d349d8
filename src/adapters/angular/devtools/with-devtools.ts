import { ENVIRONMENT_INITIALIZER, inject, isDevMode, type ProviderToken } from '@angular/core'
import type { QueryClient } from '../../../core/index.js'
import type { Launch } from '../../../devtools/inspector.js'
import type { FloatingOptions } from '../../../devtools/options.js'
import { queryFeature, type DevtoolsFeature } from '../providers.js'
import { keepInspector } from './keep-inspector.js'

export interface DevtoolsOptions extends FloatingOptions {
  /** The default is the provided one. */
  client?: QueryClient
  /** Whether the inspector shows. The default, `auto`, shows it in Angular's development mode. */
  loadDevtools?: 'auto' | boolean
}

export interface WithDevtoolsOptions {
  /** Tokens to inject. Their values are the arguments of the options function. */
  deps?: unknown[]
}

/** Gives the options. It runs again when a signal that it read changes. */
export type WithDevtoolsFn = (...deps: any[]) => DevtoolsOptions

export type WithDevtools = (
  getOptions?: WithDevtoolsFn,
  options?: WithDevtoolsOptions,
) => DevtoolsFeature

export function devtoolsFeature(launch: Launch): WithDevtools {
  return (getOptions, { deps = [] } = {}) => {
    function start() {
      const values = deps.map((token) => inject(token as ProviderToken<unknown>))
      keepInspector(launch, 'floating', () => {
        const { loadDevtools = 'auto', ...options } = getOptions?.(...values) ?? {}
        const isWanted = loadDevtools === 'auto' ? isDevMode() : loadDevtools
        return { ...options, parent: isWanted ? document.body : undefined }
      })
    }
    // `provideEnvironmentInitializer` would not fit a feature's list of plain providers.
    return queryFeature('Devtools', [
      { provide: ENVIRONMENT_INITIALIZER, multi: true, useValue: start },
    ])
  }
}
