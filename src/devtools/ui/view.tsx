/** @jsxRuntime classic */
/** @jsx h */
import type { Layout, Settings, View } from '../inspector.js'
import type { Recording } from '../recording/recording.js'
import { Floating } from './frame/floating.js'
import { Panel } from './frame/panel.js'
import {
  loadChoices,
  preferencesFrom,
  saveChoices,
  withoutOverruled,
  type Choices,
} from './preferences.js'
import { SessionContext } from './session.js'
import { attachHost } from './shadow-host.js'
import { Simulations } from './simulations.js'
import { h, render } from './vendor.js'

interface Shown {
  recording: Recording
  settings: Settings
  simulations: Simulations
}

/** The start of the code that is loaded on demand. */
export function createView(layout: Layout, parent: Element): View {
  let choices = loadChoices()
  let shown: Shown | undefined
  let place: ReturnType<typeof attachHost> | undefined

  function prefer(change: Choices) {
    choices = { ...choices, ...change }
    saveChoices(choices)
    draw()
  }

  function draw() {
    if (!shown) return
    const { recording, settings, simulations } = shown
    const preferences = preferencesFrom(settings, choices)
    place ??= attachHost(parent, settings.styleNonce)
    render(
      <SessionContext.Provider value={{ ...recording, settings, simulations, preferences, prefer }}>
        {layout === 'floating' ? <Floating /> : <Panel onClose={settings.onClose} />}
      </SessionContext.Provider>,
      place.root,
    )
  }

  return {
    show(recording, settings) {
      if (shown) choices = withoutOverruled(choices, shown.settings, settings)
      const kept = shown?.recording === recording ? shown.simulations : undefined
      if (!kept) shown?.simulations.stop()
      shown = { recording, settings, simulations: kept ?? new Simulations(recording.client) }
      draw()
    },
    remove() {
      shown?.simulations.stop()
      shown = undefined
      if (!place) return
      render(null, place.root)
      place.host.remove()
    },
  }
}
