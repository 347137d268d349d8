import { QueryClient, useQuery } from 'freshet-query/react'
import { createElement, useEffect } from 'react'
import { note, staleTime } from './client.mjs'
import { createApp } from './react.mjs'
import { expectSame, nextTimer, range, signal } from './trial.mjs'

const repliesPerWave = 100
const waveMs = 10

const nextPaint = () => new Promise(requestAnimationFrame).then(nextTimer)

/** A visible list with a query for each row. Replies arrive in waves, as from a network. */
export function tablePage(count, keys) {
  const client = new QueryClient()
  const app = createApp(client)
  let awaited

  function fetchNote(id) {
    const delay = waveMs * Math.ceil((id + 1) / repliesPerWave)
    return new Promise((resolve) => setTimeout(resolve, delay, note(id)))
  }

  function Row({ id }) {
    const { data } = useQuery({ queryKey: keys.byId(id), queryFn: () => fetchNote(id), staleTime })
    useEffect(() => {
      if (data?.version === awaited.version && --awaited.rows === 0) awaited.resolve()
    }, [data])
    return createElement('li', null, data ? `${data.title} ${id}, version ${data.version}` : '…')
  }

  /** Runs `cause`, and waits until every row has been painted with that version. */
  async function show(version, cause) {
    awaited = { ...signal(), version, rows: count }
    await cause()
    await awaited.promise
    await nextPaint()
  }

  const rows = () => range(count).map((id) => createElement(Row, { key: id, id }))
  return {
    client,
    show,
    load: () => show(0, () => app.render(createElement('ul', null, rows()))),
    expectVersion(version) {
      const items = [...app.container.querySelectorAll('li')]
      const current = items.filter((item) => item.textContent.endsWith(`version ${version}`))
      expectSame('rows on the page', current.length, count)
    },
    dispose: app.dispose,
  }
}
