import { MutationObserver, paced, QueryClient } from 'freshet-query'
import { expectSame, range } from '../support/trial.mjs'

const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

function type({ scaled }, wrap) {
  const client = new QueryClient()
  const keystrokes = scaled(100)
  const saved = []
  const saving = new MutationObserver(
    client,
    wrap({ mutationFn: async (text) => saved.push(text) }),
  )
  return {
    async run() {
      const saves = []
      for (const count of range(keystrokes)) {
        saves.push(saving.mutate('x'.repeat(count + 1)))
        await pause(50)
      }
      await Promise.all(saves)
      return saved.length
    },
    check: () => expectSame('letters saved', saved.at(-1).length, keystrokes),
    dispose: () => client.clear(),
  }
}

export default {
  title: '100 keystrokes 50 ms apart with `paced`, against a request for each',
  label: 'Paced writes',
  // At most 3 requests.
  target: 33,
  metric: 'count',
  unit: 'requests',
  warmUps: 0,
  samples: 1,
  subject: (setting) =>
    type(setting, (save) =>
      paced(save, { waitMs: 500, maxWaitMs: 5000, merge: (_, text) => text }),
    ),
  baseline: (setting) => type(setting, (save) => save),
}
