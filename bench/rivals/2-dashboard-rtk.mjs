import { queryKit } from '../support/query-kit.mjs'
import { rtkKit } from '../others/kits.mjs'
import { besideRival, coldDashboard } from '../support/scenes.mjs'

export default {
  title: 'The cold dashboard, beside RTK Query',
  ...besideRival(coldDashboard, queryKit, rtkKit),
}
