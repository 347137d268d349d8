import { mounting } from '../support/frameworks/mounting.mjs'

export default mounting('Vue', () => import('../support/frameworks/vue.mjs'))
