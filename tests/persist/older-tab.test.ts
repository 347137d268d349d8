// A tab of the first release beside one of this. Its source comes from the repository's history.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onlineManager } from 'freshet-query'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { root } from '../../scripts/lib/run.mjs'
import { answeredByHand, until, useBrowser } from './browser.js'
import { expectWaiting, openTab, refusal, waiting } from './outbox-tab.js'

const release = '1fb8d94'
const hasHistory = spawnSync('git', ['cat-file', '-e', release], { cwd: root }).status === 0

useBrowser()

describe.skipIf(!hasHistory)('beside a tab of the first release', () => {
  let folder: string
  let old: any

  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'freshet-release-'))
    const parts = ['src/core', 'src/extensions', 'src/persist']
    const input = execFileSync('git', ['archive', release, ...parts], {
      cwd: root,
      maxBuffer: 2 ** 26,
    })
    execFileSync('tar', ['-x', '-C', folder], { input })
    const load = (part: string) => import(join(folder, 'src', part, 'index.ts'))
    old = { ...(await load('core')), ...(await load('persist')) }
  }, 60_000)
  afterAll(() => rmSync(folder, { recursive: true }))

  async function openOldTab() {
    const client = new old.QueryClient()
    const server = answeredByHand()
    client.setMutationDefaults(['add'], { durable: true, mutationFn: server.fn })
    const { restored, stop } = old.outbox(client, { name: 'app' })
    onTestFinished(stop)
    await restored
    const add = (item) =>
      new old.MutationObserver(client, { mutationKey: ['add'] })
        .mutate(item)
        .catch((error) => error)
    return { client, server, add, stop }
  }

  test('each sends its own writes, in one order', async () => {
    const [older, newer] = [await openOldTab(), await openTab({ scope: { id: 'list' } })]
    for (const [index, tab] of [older, newer, older].entries()) {
      void tab.add(index)
      await until(async () => expect(await waiting()).toContain(index))
    }
    for (const [tab, call, left] of [
      [older, 0, [0, 1, 2]],
      [newer, 0, [1, 2]],
      [older, 1, [2]],
    ] as const) {
      const request = await tab.server.call(call)
      expect([request.args[0], await waiting()]).toEqual([left[0], left])
      request.resolve('done')
    }
    await until(() => expect(older.client.isMutating() + newer.client.isMutating()).toBe(0))
  })

  test('it takes over the writes of a newer tab that has closed', async () => {
    onlineManager.setOnline(false)
    const [older, newer] = [await openOldTab(), await openTab({ scope: { id: 'list' } })]
    void newer.add('a')
    await expectWaiting(['a'])
    newer.stop()
    ;(await older.server.call(0)).resolve('done')
    await expectWaiting([])
  })

  test('it never sends a failed write, even if it misses the news or opens later', async () => {
    const [older, newer] = [await openOldTab(), await openTab({ keepFailed: true })]
    const result = newer.add('refused')
    const request = await newer.server.call(0)
    await until(() => expect(older.client.isMutating()).toBe(1))
    const post = vi.spyOn(BroadcastChannel.prototype, 'postMessage').mockImplementation(() => {})
    request.reject(refusal(422))
    await result.catch(() => {})
    post.mockRestore()
    await until(() => expect(older.client.isMutating()).toBe(0))
    const later = await openOldTab()
    void later.add('next')
    expect([(await later.server.call(0)).args[0], older.server.calls]).toEqual(['next', []])
    expect(newer.handle.failed()).toMatchObject([{ variables: 'refused' }])
  })

  test('a write that it sends and drops as refused is kept by the newer tab', async () => {
    const [older, newer] = [await openOldTab(), await openTab({ keepFailed: true })]
    void older.add('a')
    const request = await older.server.call(0)
    await until(() => expect(newer.list()).toEqual(['a']))
    request.reject(refusal(422))
    await until(() => expect(newer.handle.failed()).toMatchObject([{ variables: 'a' }]))
    expect((await openTab({ keepFailed: true })).handle.failed()).toHaveLength(1)
  })
})
