import { DraftObserver, QueryClient } from 'freshet-query'
import { expectSame, range } from '../support/trial.mjs'

const keystrokes = 1000
const queryKey = ['sheet']

/** Types into the middle row. `mount` gives the function that edits, and one that reads back. */
function typeInto(rowCount, mount) {
  const client = new QueryClient()
  const rows = range(rowCount).map((id) => ({ id, text: '', cell: { width: 80, tags: ['a'] } }))
  client.setQueryData(queryKey, rows)
  const middle = rowCount >> 1
  const { update, read, unmount } = mount(client, rows)
  return {
    run() {
      for (let count = 1; count <= keystrokes; count++) {
        update((rows) => rows.with(middle, { ...rows[middle], text: `${count}` }))
      }
    },
    check() {
      const { value, isModified } = read()
      expectSame('text', value[middle].text, `${keystrokes}`)
      expectSame('isModified', isModified, true)
    },
    dispose() {
      unmount?.()
      client.clear()
    },
  }
}

function mountDraft(client) {
  const observer = new DraftObserver(client, { queryKey, enabled: false })
  const unmount = observer.subscribe(() => {})
  return { update: observer.actions.update, read: () => observer.getCurrentResult(), unmount }
}

/** The least that any editor does: copy the list, and see which rows are not the fetched ones. */
function mountBareCopy(_client, fetched) {
  let value = fetched
  let changed = []
  return {
    update(updater) {
      value = updater(value)
      changed = []
      for (let i = 0; i < value.length; i++) if (value[i] !== fetched[i]) changed.push(i)
    },
    read: () => ({ value, isModified: changed.length > 0 }),
  }
}

export default {
  title:
    '1,000 keystrokes in a draft of 10,000 rows, against only copying the list and comparing its references',
  label: 'Draft keystroke',
  target: 0.5,
  subject: ({ scaled }) => typeInto(scaled(10_000), mountDraft),
  baseline: ({ scaled }) => typeInto(scaled(10_000), mountBareCopy),
}
