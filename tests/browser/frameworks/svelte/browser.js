import { hydrate } from 'svelte'
import App from './app.svelte'

const props = JSON.parse(document.getElementById('data').textContent)
hydrate(App, { target: document.getElementById('app'), props })
