import { queryKit } from '../support/query-kit.mjs'
import { rtkKit } from '../others/kits.mjs'
import { besideRival, largeReply } from '../support/scenes.mjs'

export default {
  title: 'The different reply, beside RTK Query',
  ...besideRival(largeReply(1), queryKit, rtkKit),
}
