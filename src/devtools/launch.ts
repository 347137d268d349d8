import { launcher, type Launch } from './inspector.js'

const doNothing = () => {}

// The `import()` stands inside the condition: some bundlers emit a chunk for each one that they
// parse, even in a module that they go on to drop.
export const launchInDevelopment: Launch =
  process.env.NODE_ENV === 'production'
    ? () => ({ update: doNothing, unmount: doNothing })
    : /* @__PURE__ */ launcher(() => import('./ui/view.js'))
