import { queryKit } from '../support/query-kit.mjs'
import { besidePeer, largeReply } from '../support/scenes.mjs'

export default {
  title: 'A 2 MB reply that equals the last',
  ...besidePeer(largeReply(0), queryKit),
}
