// The preset leaves Node's globals in place. These are the ones that a phone lacks, or has less of.
const absent = ['crypto', 'structuredClone', 'DOMException', 'BroadcastChannel', 'MessageChannel']
for (const name of [...absent, 'reportError', 'TextDecoder', 'Event', 'EventTarget']) {
  Object.defineProperty(global, name, { value: undefined, configurable: true })
  delete global[name]
}
delete Object.hasOwn

const { AbortController, AbortSignal } = require('abort-controller/dist/abort-controller')
Object.assign(global, { AbortController, AbortSignal, navigator: { product: 'ReactNative' } })

jest.mock('@react-native-async-storage/async-storage', () =>
  require('@react-native-async-storage/async-storage/jest'),
)
jest.mock('@react-native-community/netinfo', () =>
  require('@react-native-community/netinfo/jest/netinfo-mock'),
)
