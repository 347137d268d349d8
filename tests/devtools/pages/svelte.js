import { QueryClient } from 'freshet-query/svelte'
import { mount, unmount } from 'svelte'
import App from './app.svelte'
import { offerWrapperScene } from './wrapper-scene.js'

const client = new QueryClient()
offerWrapperScene(client, () => unmount(app))
const app = mount(App, { target: document.getElementById('app'), props: { client } })
