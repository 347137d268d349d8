import { fork } from 'node:child_process'

/** Runs one side in a new Node process. Resolves to `undefined` if it passes the time limit. */
export function runInNode(job) {
  const child = fork(new URL('node-process.mjs', import.meta.url), [JSON.stringify(job)], {
    execArgv: ['--expose-gc', '--max-old-space-size=4096'],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    timeout: job.timeLimit * 1000,
  })
  return new Promise((resolve, reject) => {
    let outcome
    child.on('message', (message) => {
      if (message.error) reject(new Error(message.error))
      else outcome = message
    })
    child.on('error', reject)
    child.on('close', (code, signal) => {
      if (outcome || child.killed) resolve(outcome)
      else reject(new Error(`The process ended (${signal ?? code}) before its trial did.`))
    })
  })
}
