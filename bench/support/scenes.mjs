// What real React apps do. Each scene takes the function that makes a library's kit.
import { createElement, useEffect } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { expectSame, nextTimer, range, signal } from './trial.mjs'

const nextPaint = () => new Promise(requestAnimationFrame).then(nextTimer)

const order = (id, version = 0) => ({
  id,
  title: `Order ${id}, version ${version}`,
  total: id * 3 + version,
  customer: { id: id % 500, name: `Customer ${id % 500}`, version },
  lines: [1, 2].map((line) => ({ sku: `sku-${id}-${line}`, count: line + version })),
})

const ordersAsText = (count, version) =>
  JSON.stringify(range(count).map((id) => order(id, version)))

/** A page of widgets, each with a query. `show` resolves once all of them have data. */
function widgets(kit) {
  const container = document.body.appendChild(document.createElement('div'))
  const root = createRoot(container)
  let awaited
  function Widget({ id }) {
    const data = kit.useData(id)
    useEffect(() => {
      if (data && --awaited.count === 0) awaited.resolve()
    }, [data])
    return createElement('p', null, data ? `${data.length} orders: ${data[0].title}` : '…')
  }
  function expectChanges(count) {
    awaited = { ...signal(), count }
    return awaited.promise
  }
  return {
    expectChanges,
    show(ids) {
      const shown = expectChanges(ids.length)
      flushSync(() =>
        root.render(kit.provide(ids.map((id) => createElement(Widget, { key: id, id })))),
      )
      return shown
    },
    expectText(text, count) {
      const matches = [...container.children].filter((child) => child.textContent.includes(text))
      expectSame(`widgets that say "${text}"`, matches.length, count)
    },
    dispose() {
      root.unmount()
      container.remove()
      kit.dispose()
    },
  }
}

export const coldDashboard = {
  browser: true,
  metric: 'main-thread',
  cpuThrottling: 4,
  warmUps: 0,
  samples: 1,
  prepareWith:
    (makeKit) =>
    ({ scaled }) => {
      const ids = range(scaled(50))
      const reply = ordersAsText(20)
      const load = (id) =>
        new Promise((resolve) => setTimeout(resolve, 20 + id * 4, reply)).then(JSON.parse)
      let page
      return {
        async run() {
          page = widgets(makeKit(load))
          await page.show(ids)
          await nextPaint()
        },
        check: () => page.expectText('20 orders', ids.length),
        dispose: () => page.dispose(),
      }
    },
}

export const routeChange = {
  dom: true,
  prepareWith:
    (makeKit) =>
    async ({ scaled }) => {
      const count = scaled(200)
      const routes = [0, count].map((first) => range(count).map((id) => first + id))
      const page = widgets(makeKit(async (id) => [order(id)]))
      for (const route of routes) await page.show(route)
      return {
        async run() {
          for (let change = 0; change < 10; change++) await page.show(routes[change % 2])
          await nextTimer()
        },
        check: () => page.expectText('1 orders', count),
        dispose: page.dispose,
      }
    },
}

/** A refetch of 2 MB whose reply has this version. Version 0 equals what is cached. */
export const largeReply = (version) => ({
  dom: true,
  prepareWith:
    (makeKit) =>
    async ({ scaled }) => {
      const count = scaled(10_500)
      // Parsing is the same for every library, so it is left out.
      const replies = [0, version].map((each) => JSON.parse(ordersAsText(count, each)))
      const kit = makeKit(async () => replies.shift())
      const page = widgets(kit)
      await page.show([0])
      return {
        async run() {
          const shown = version && page.expectChanges(1)
          await kit.refetch(0)
          await shown
        },
        check() {
          expectSame('replies left', replies.length, 0)
          page.expectText(`version ${version}`, 1)
        },
        dispose: page.dispose,
      }
    },
})

/** A workload that runs a scene on Freshet and on the peer. */
export function besidePeer({ prepareWith, ...settings }, kit) {
  return { ...settings, target: 1, prepare: prepareWith(kit) }
}

/** One that runs it on Freshet and on another library. */
export function besideRival({ prepareWith, ...settings }, kit, rivalKit) {
  return { ...settings, subject: prepareWith(kit), baseline: prepareWith(rivalKit) }
}
