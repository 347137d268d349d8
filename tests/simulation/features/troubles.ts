// What happens to the network and the server.
import type { Action, Feature } from '../feature.js'
import type { Trouble } from '../network.js'
import type { World } from '../world.js'

export function setOnline({ browser, network, apps }: World, isOnline: boolean) {
  if (browser.isOnline === isOnline) return
  browser.isOnline = isOnline
  if (!isOnline) network.cutStreams()
  for (const { page } of apps) page.fire(isOnline ? 'online' : 'offline')
}

/** It befalls the next one to three requests of that kind. */
const befall = (kind: 'read' | 'write', trouble: Trouble, weight = 1): Action => ({
  weight,
  run: ({ world }, choice) =>
    world.network.troubles[kind].push(...Array((choice % 3) + 1).fill(trouble)),
})

export const troubles: Feature = {
  actions: {
    goOffline: { weight: 2, run: ({ world }) => setOnline(world, false) },
    goOnline: { weight: 3, run: ({ world }) => setOnline(world, true) },
    cutStreams: { weight: 1, run: ({ world }) => world.network.cutStreams() },
    dropReads: befall('read', 'dropped'),
    delayReads: befall('read', 'slow'),
    delayRepliesToReads: befall('read', 'slowReply', 2),
    dropWrites: befall('write', 'dropped'),
    delayWrites: befall('write', 'slow'),
    delayWritesPastTimeout: befall('write', 'late'),
    delayRepliesToWrites: befall('write', 'slowReply', 2),
    loseRepliesToWrites: befall('write', 'replyLost', 2),
    answer503: befall('write', 'busy'),
    refuseWrites: befall('write', 'refused', 2),
  },
}
