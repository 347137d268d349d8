import { serverRenders } from '../support/server-renders.mjs'

export default {
  title: 'The heap that each of those requests holds while it is open',
  target: 1,
  metric: 'heap',
  server: true,
  warmUps: 1,
  samples: 1,
  prepare: (settings) => serverRenders(settings, { keepsClients: true }),
}
