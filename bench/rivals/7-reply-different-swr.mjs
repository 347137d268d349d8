import { queryKit } from '../support/query-kit.mjs'
import { swrKit } from '../others/kits.mjs'
import { besideRival, largeReply } from '../support/scenes.mjs'

export default {
  title: 'The different reply, beside SWR',
  ...besideRival(largeReply(1), queryKit, swrKit),
}
