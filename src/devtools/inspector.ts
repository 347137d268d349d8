import type { QueryClient } from '../core/index.js'
import { hasSameFields, report } from '../core/toolkit.js'
import { checkClient, checkOptions, type FloatingOptions, type PanelOptions } from './options.js'
import { type Recording, startRecording } from './recording/recording.js'

export interface Settings extends FloatingOptions, PanelOptions {
  client: QueryClient
}

/** A floating inspector has a button and docks to an edge; an embedded one fills its parent. */
export type Layout = 'floating' | 'embedded'

export interface Inspector {
  update: (settings: Settings) => void
  unmount: () => void
}

/** Starts an inspector. Every public entry is built on one of these. */
export type Launch = (layout: Layout, parent: Element, settings: Settings) => Inspector

export interface View {
  show: (recording: Recording, settings: Settings) => void
  remove: () => void
}

type LoadView = () => Promise<{ createView: (layout: Layout, parent: Element) => View }>

function check(settings: Settings): void {
  checkClient('Devtools', settings.client)
  checkOptions(settings)
}

/** Recording starts at once, so that it sees the page load; the view comes when its code has. */
export function launcher(loadView: LoadView): Launch {
  return (layout, parent, settings) => {
    check(settings)
    let recording = startRecording(settings.client)
    let view: View | undefined
    let isMounted = true

    loadView()
      .then(({ createView }) => {
        if (!isMounted) return
        view = createView(layout, parent)
        view.show(recording, settings)
      })
      .catch((cause: unknown) => {
        report(
          new Error('The devtools could not be loaded. Reload the page to try again.', { cause }),
        )
      })

    return {
      update(next) {
        if (!isMounted || hasSameFields(settings, next)) return
        check(next)
        settings = next
        if (next.client !== recording.client) {
          recording.stop()
          recording = startRecording(next.client)
        }
        view?.show(recording, settings)
      },
      unmount() {
        if (!isMounted) return
        isMounted = false
        view?.remove()
        recording.stop()
      },
    }
  }
}
