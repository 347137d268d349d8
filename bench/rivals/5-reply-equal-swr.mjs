import { queryKit } from '../support/query-kit.mjs'
import { swrKit } from '../others/kits.mjs'
import { besideRival, largeReply } from '../support/scenes.mjs'

export default {
  title: 'The equal reply, beside SWR',
  ...besideRival(largeReply(0), queryKit, swrKit),
}
