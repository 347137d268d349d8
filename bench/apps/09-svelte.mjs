import { mounting } from '../support/frameworks/mounting.mjs'

export default mounting('Svelte', () => import('../support/frameworks/svelte.mjs'))
