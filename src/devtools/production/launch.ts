import { launcher, type Launch } from '../inspector.js'

export const launchAlways: Launch = /* @__PURE__ */ launcher(() => import('../ui/view.js'))
