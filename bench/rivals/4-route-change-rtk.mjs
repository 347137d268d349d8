import { queryKit } from '../support/query-kit.mjs'
import { rtkKit } from '../others/kits.mjs'
import { besideRival, routeChange } from '../support/scenes.mjs'

export default {
  title: 'The route changes, beside RTK Query',
  ...besideRival(routeChange, queryKit, rtkKit),
}
