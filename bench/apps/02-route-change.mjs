import { queryKit } from '../support/query-kit.mjs'
import { besidePeer, routeChange } from '../support/scenes.mjs'

export default {
  title: '10 route changes that each swap 200 observers',
  ...besidePeer(routeChange, queryKit),
}
