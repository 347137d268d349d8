import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { ensureChromium, launchOptions } from '../../scripts/lib/chromium.mjs'
import { sample } from './sample.mjs'

const html = `<!doctype html><meta charset="utf-8"><body>
<script type="module">import steps from '/bundle.js'; window.steps = steps</script>`

// IndexedDB and Web Locks need a real origin.
async function serve(bundle) {
  const server = createServer((request, response) => {
    const isScript = request.url === '/bundle.js'
    response.writeHead(200, {
      'content-type': isScript ? 'text/javascript' : 'text/html',
      // An isolated page gets a finer clock.
      'cross-origin-opener-policy': 'same-origin',
      'cross-origin-embedder-policy': 'require-corp',
    })
    response.end(isScript ? readFileSync(bundle) : html)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

async function samplePage(page, url, job) {
  const devtools = await page.context().newCDPSession(page)
  await page.goto(url)
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' })
  const { cpuThrottling: rate } = job
  if (rate) await devtools.send('Emulation.setCPUThrottlingRate', { rate })

  async function read() {
    if (job.metric === 'heap') await devtools.send('HeapProfiler.collectGarbage')
    const { metrics } = await devtools.send('Performance.getMetrics')
    const metric = (wanted) => metrics.find(({ name }) => name === wanted).value
    return job.metric === 'heap' ? metric('JSHeapUsedSize') : metric('TaskDuration') * 1000
  }

  const steps = {
    prepare: (options) => page.evaluate((given) => window.steps.prepare(given), options),
    run: () =>
      page.evaluate(async () => {
        const start = performance.now()
        await window.steps.run()
        return performance.now() - start
      }),
    finish: () => page.evaluate(() => window.steps.finish()),
  }

  async function meter(run) {
    await devtools.send('HeapProfiler.collectGarbage')
    if (job.metric === 'elapsed') return run()
    const before = await read()
    await run()
    return (await read()) - before
  }

  return sample(steps, meter, job)
}

/** Runs one side in a new Chromium. Resolves to `undefined` if it passes the time limit. */
export async function runInBrowser(job) {
  ensureChromium()
  const { chromium } = await import('@playwright/test')
  const browser = await chromium.launch(launchOptions())
  const server = await serve(job.bundle)
  try {
    const page = await browser.newPage()
    const outcome = await new Promise((resolve, reject) => {
      setTimeout(resolve, job.timeLimit * 1000).unref()
      page.on('pageerror', reject)
      samplePage(page, `http://127.0.0.1:${server.address().port}`, job).then(resolve, reject)
    })
    return outcome && { ...outcome, runtime: `Chromium ${browser.version()}` }
  } finally {
    await browser.close()
    server.close()
  }
}
