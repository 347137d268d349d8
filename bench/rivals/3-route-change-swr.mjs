import { queryKit } from '../support/query-kit.mjs'
import { swrKit } from '../others/kits.mjs'
import { besideRival, routeChange } from '../support/scenes.mjs'

export default {
  title: 'The route changes, beside SWR',
  ...besideRival(routeChange, queryKit, swrKit),
}
