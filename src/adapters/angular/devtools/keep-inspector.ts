import { DestroyRef, effect, inject, NgZone, PLATFORM_ID, untracked } from '@angular/core'
import type { QueryClient } from '../../../core/index.js'
import type { Inspector, Launch, Layout } from '../../../devtools/inspector.js'
import type { FloatingOptions, PanelOptions } from '../../../devtools/options.js'
import { injectQueryClient } from '../providers.js'

interface Placement extends FloatingOptions, PanelOptions {
  client?: QueryClient
  /** Without one, no inspector shows. */
  parent: Element | undefined
}

/** Keeps an inspector in step with the signals that `read` reads. Returns what ends it early. */
export function keepInspector(launch: Launch, layout: Layout, read: () => Placement): () => void {
  if (inject(PLATFORM_ID) === 'server') return () => {}
  const provided = injectQueryClient({ optional: true })
  const zone = inject(NgZone)
  let shown: { inspector: Inspector; parent: Element } | undefined

  function remove() {
    shown?.inspector.unmount()
    shown = undefined
  }

  function place({ parent, client = provided, ...options }: Placement) {
    if (parent !== shown?.parent) remove()
    if (!parent) return
    const settings = { ...options, client }
    if (shown) shown.inspector.update(settings)
    else shown = { parent, inspector: launch(layout, parent, settings) }
  }

  const watcher = effect(() => {
    const placement = read()
    // The panel's timers must not set off the app's change detection.
    untracked(() => zone.runOutsideAngular(() => place(placement)))
  })
  inject(DestroyRef).onDestroy(remove)

  return () => {
    watcher.destroy()
    remove()
  }
}
