import { queryKit } from '../support/query-kit.mjs'
import { swrKit } from '../others/kits.mjs'
import { besideRival, coldDashboard } from '../support/scenes.mjs'

export default {
  title: 'The cold dashboard, beside SWR',
  ...besideRival(coldDashboard, queryKit, swrKit),
}
