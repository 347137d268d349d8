import { serverRenders } from '../support/server-renders.mjs'

export default {
  title: '1,000 server renders of 10 queries, with clients of their own',
  target: 1,
  server: true,
  warmUps: 1,
  samples: 3,
  prepare: (settings) => serverRenders(settings, { keepsClients: false }),
}
