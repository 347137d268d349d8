import { Window } from 'happy-dom'

// Only the DOM is simulated: requests go through Node's own fetch.
const window = new Window()
Object.assign(globalThis, { window, document: window.document })
if (!('navigator' in globalThis)) Object.assign(globalThis, { navigator: window.navigator })
