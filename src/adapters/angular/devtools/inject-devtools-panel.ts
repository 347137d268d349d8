import type { ElementRef } from '@angular/core'
import type { QueryClient } from '../../../core/index.js'
import type { Launch } from '../../../devtools/inspector.js'
import type { PanelOptions } from '../../../devtools/options.js'
import { inContext, type InjectorOption } from '../binding/injection-context.js'
import { keepInspector } from './keep-inspector.js'

export interface DevtoolsPanelOptions extends PanelOptions {
  /** The default is the provided one. */
  client?: QueryClient
  /** The element that the panel fills. Nothing shows without one. */
  hostElement?: ElementRef
}

export type InjectDevtoolsPanelOptions = InjectorOption

export interface DevtoolsPanelRef {
  /** Removes the panel before its injector ends. */
  destroy: () => void
}

export type InjectDevtoolsPanel = (
  getOptions: () => DevtoolsPanelOptions,
  options?: InjectDevtoolsPanelOptions,
) => DevtoolsPanelRef

export function panelInjector(launch: Launch): InjectDevtoolsPanel {
  return function injectDevtoolsPanel(getOptions, { injector } = {}) {
    const destroy = inContext(injectDevtoolsPanel, injector, () =>
      keepInspector(launch, 'embedded', () => {
        const { hostElement, ...options } = getOptions()
        return { ...options, parent: hostElement?.nativeElement }
      }),
    )
    return { destroy }
  }
}
