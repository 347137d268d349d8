import { queryKit } from '../support/query-kit.mjs'
import { besidePeer, largeReply } from '../support/scenes.mjs'

export default {
  title: 'A 2 MB reply that is wholly different',
  ...besidePeer(largeReply(1), queryKit),
}
