// Each client stands for a tab. tests/engines/live.spec.ts has real ones.
import {
  environmentManager,
  InfiniteQueryObserver,
  live,
  LiveStatusObserver,
  QueryClient,
  QueryObserver,
  shareAcrossTabs,
} from 'freshet-query'
import { onTestFinished, vi } from 'vitest'

environmentManager.setIsServer(() => false)

const { BroadcastChannel: RealChannel } = globalThis

/** Channels that hold their messages back, in both directions, while their tab is suspended. */
function suspendableChannels() {
  let held: Array<() => void> | undefined
  const run = (step: () => void) => void (held ? held.push(step) : step())
  class Channel extends RealChannel {
    override postMessage(message) {
      if (held) held.push(() => super.postMessage(message))
      else super.postMessage(message)
    }
    override addEventListener(type, listener) {
      super.addEventListener(type, (event) => run(() => listener(event)))
    }
  }
  function resume() {
    const steps = held ?? []
    held = undefined
    for (const step of steps) step()
  }
  return { Channel, resume, suspend: () => void (held = []) }
}

export function openTab(given, { isShared = true } = {}) {
  const { Channel, suspend, resume } = suspendableChannels()
  vi.stubGlobal('BroadcastChannel', Channel)
  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
  const share = () => onTestFinished(shareAcrossTabs(client, { name: 'ann' }))
  if (isShared) share()
  const options: any = live({ queryKey: ['room'], lingerMs: 0, ...given })
  const Observer: any = 'initialPageParam' in given ? InfiniteQueryObserver : QueryObserver
  const observer = new Observer(client, options)
  const leave = observer.subscribe(() => {})
  onTestFinished(() => (leave(), client.clear()))
  const status = new LiveStatusObserver(client, options)
  return {
    client,
    observer,
    share,
    leave,
    suspend,
    resume,
    data: () => observer.getCurrentResult().data,
    status: () => status.getCurrentResult(),
  }
}
