// Prints the main-thread time of each action in an inspector over 10,000 queries and a 5 MB value.
import { chromium } from '@playwright/test'
import { launchOptions } from '../../scripts/lib/chromium.mjs'
import { startSite } from './site.mjs'

const rounds = 9

async function fillCache() {
  const rows = Array.from({ length: 10_000 }, (_, id) => watch(['row', id], () => ({ id })))
  await Promise.all(rows.map((row) => row.getCurrentQuery().promise))
  const items = Array.from({ length: 50_000 }, (_, id) => ({ id, text: 'x'.repeat(80) }))
  client.setQueryData(['big'], items)
  const byId = Object.fromEntries(items.map((item) => [`id-${item.id}`, item]))
  client.setQueryData(['big', 'object'], byId)
}

/** Each runs in the page, with a function that finds an element and the number of the round. */
const actions = {
  'Show a cache change': (_find, round) => client.setQueryData(['row', 1], { round }),
  'Show 1,000 cache changes (their own cost included)': (_find, round) => {
    for (let id = 0; id < 1000; id++) client.setQueryData(['row', id], { round })
  },
  'Open or close a 5 MB array': (find) => find('[role=treeitem]').click(),
  'Select a 5 MB array or object in turn': (find, round) =>
    find(`[aria-rowindex="${round % 2 ? 2 : 3}"]`).click(),
  'Open or close a 5 MB object': (find) => find('[role=treeitem]').click(),
  'Scroll the list by 500 rows': (find, round) =>
    (find('[role=grid]').scrollTop = 12_000 * (round + 1)),
  'Sort the list': (find) => find('[role=columnheader] button').click(),
  'Type in the filter': (find, round) => {
    find('[type=search]').value = round % 2 ? 'row' : ''
    find('[type=search]').dispatchEvent(new Event('input'))
  },
  'Switch between the list and the timeline': (find, round) =>
    find(`[role=tab]:nth-child(${round % 2 ? 1 : 3})`).click(),
}

const site = await startSite()
const browser = await chromium.launch(launchOptions())
try {
  const page = await browser.newPage()
  await page.goto(`${site.url}/plain/`)
  await page.evaluate(() => void mountDevtools(client, { initialIsOpen: true }))
  await page.evaluate(fillCache)
  await page.getByRole('row', { name: '["big"]' }).click()
  const find = await page.evaluateHandle(
    () => (selector) =>
      document.querySelector('freshet-devtools').shadowRoot.querySelector(selector),
  )

  // Thread time leaves out whatever else the machine is doing.
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  async function busyMs() {
    const { metrics } = await session.send('Performance.getMetrics')
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value
  }

  for (const [name, action] of Object.entries(actions)) {
    const run = await page.evaluateHandle(`[${action}]`)
    const times = []
    for (let round = 0; round < rounds; round++) {
      const before = await busyMs()
      await run.evaluate(([act], input) => (act(...input), after(300)), [find, round])
      times.push((await busyMs()) - before)
    }
    times.sort((a, b) => a - b)
    console.log(
      `${name}: median ${times[rounds >> 1].toFixed(0)} ms, worst ${times.at(-1).toFixed(0)} ms`,
    )
  }
} finally {
  await browser.close()
  site.close()
}
