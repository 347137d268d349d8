import { Window } from 'happy-dom'

// Only the DOM is simulated: requests go through Node's own fetch.
const window = Object.assign(new Window(), { fetch })
Object.assign(globalThis, { window, document: window.document })
if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: window.navigator })
