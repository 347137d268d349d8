import '@angular/compiler'
import { Component, ElementRef, inject, InjectionToken, signal } from '@angular/core'
import { bootstrapApplication } from '@angular/platform-browser'
import { provideTanStackQuery, QueryClient } from 'freshet-query/angular'
import { injectDevtoolsPanel, withDevtools } from 'freshet-query/angular/devtools'
import { offerWrapperScene, onClose } from './wrapper-scene.js'

const client = new QueryClient()
const props = signal({})
const Props = new InjectionToken('props', { factory: () => props })
const isPanel = location.search === '?panel'
window.setProps = props.set

const App = Component({ selector: '#app', template: '', host: { style: 'height: 300px' } })(
  class {
    hostElement = inject(ElementRef)
    panel = injectDevtoolsPanel(() => ({
      ...props(),
      onClose,
      hostElement: isPanel ? this.hostElement : undefined,
    }))
  },
)
const devtools = withDevtools(
  (given) => ({ initialIsOpen: true, loadDevtools: isPanel ? false : 'auto', ...given() }),
  { deps: [Props] },
)

offerWrapperScene(client, () => app.destroy())
const app = await bootstrapApplication(App, { providers: [provideTanStackQuery(client, devtools)] })
