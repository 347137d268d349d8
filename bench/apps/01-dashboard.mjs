import { queryKit } from '../support/query-kit.mjs'
import { besidePeer, coldDashboard } from '../support/scenes.mjs'

export default {
  title: 'A dashboard of 50 queries from a cold start, in Chromium at 4× CPU throttling',
  ...besidePeer(coldDashboard, queryKit),
}
