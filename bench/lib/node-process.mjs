// The process in which one side of one round runs.
import { pathToFileURL } from 'node:url'
import { createProfiler } from './profiler.mjs'
import { sample } from './sample.mjs'

const job = JSON.parse(process.argv[2])

const reply = (message) => process.send(message, () => process.exit())

// Node's own report would start with the failing line, which is the whole minified bundle.
process.on('uncaughtException', (error) => reply({ error: job.profile ? error.stack : `${error}` }))

function cpuTime() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function liveHeap() {
  // Some objects are only released by the collection after the one that finds them.
  for (let pass = 0; pass < 3; pass++) globalThis.gc()
  return process.memoryUsage().heapUsed
}

function chooseReading() {
  if (job.metric === 'heap') return liveHeap
  return job.metric === 'main-thread' ? cpuTime : () => performance.now()
}

// Without a window, a library takes itself to be on a server and sets no timers.
if (job.dom) {
  const { Window } = await import('happy-dom')
  globalThis.window = new Window()
  globalThis.document = window.document
} else if (!job.server) {
  globalThis.window = new EventTarget()
}

const { default: steps } = await import(pathToFileURL(job.bundle))
const profiler = job.profile ? await createProfiler(job.bundle) : undefined
const read = chooseReading()
// Node loads its clock on first use, which must not fall into a trial.
read()

async function meter(run) {
  // A full collection discards the optimised code that the warm-up has made.
  if (job.isCold) globalThis.gc()
  else globalThis.gc({ type: 'minor' })
  await profiler?.start()
  const before = read()
  await run()
  const measured = read() - before
  await profiler?.stop()
  return measured
}

const outcome = await sample(steps, meter, job)
reply({ ...outcome, profile: profiler?.hottest() })
