// What happens to a tab. One that is closed opens again with the next step that is made in it.
import type { App } from '../app.js'
import type { Feature } from '../feature.js'

async function leave({ page, world }: App) {
  page.setVisible(false)
  page.fire('pagehide')
  await world.wait(0)
}

export const tabs: Feature = {
  actions: {
    wait: { weight: 2, run() {} },
    hide: { weight: 1, run: ({ page }) => page.setVisible(false) },
    show: { weight: 1, run: ({ page }) => page.setVisible(true) },
    kill: { weight: 3, run: (app) => app.world.close(app) },
    reload: {
      weight: 3,
      async run(app) {
        await leave(app)
        app.world.close(app)
        app.world.open(app.tab)
      },
    },
  },
}
