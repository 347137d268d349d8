import { mounting } from '../support/frameworks/mounting.mjs'

export default mounting('Angular', () => import('../support/frameworks/angular.mjs'))
