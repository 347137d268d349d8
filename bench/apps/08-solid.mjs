import { mounting } from '../support/frameworks/mounting.mjs'

export default mounting('Solid', () => import('../support/frameworks/solid.mjs'))
