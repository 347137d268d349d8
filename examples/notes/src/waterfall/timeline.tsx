import { recordFetches, type RecordedFetch } from 'freshet-query/devtools'
import { useQueryClient, type QueryKey } from 'freshet-query/react'
import { useLayoutEffect, useState } from 'react'

const PARTS = ['folder', 'notes', 'authors']
const isBriefing = (queryKey: QueryKey) => queryKey[0] === 'briefing'

/** Draws the briefing's fetches, and says what the waterfall finder makes of them. */
export function Timeline({ spanMs }: { spanMs: number }) {
  const { fetches, lostMs } = useBriefingRecording()
  const start = fetches[0]?.startedAt ?? 0
  const totalMs = Math.max(start, ...fetches.map((fetch) => fetch.endedAt ?? start)) - start
  const percent = (ms: number) => `${(100 * ms) / Math.max(spanMs, totalMs, 1)}%`
  const isLoaded = fetches.filter((fetch) => fetch.status === 'success').length === PARTS.length

  function verdict() {
    if (!isLoaded) return 'Recording…'
    const loaded = `Loaded in ${Math.round(totalMs)} ms`
    if (lostMs === undefined) return `${loaded}, with no waterfall.`
    return `${loaded}, of which a waterfall lost ${Math.round(lostMs)} ms.`
  }

  return (
    <>
      <ol className={lostMs === undefined ? 'timeline' : 'timeline slow'} aria-hidden>
        {PARTS.map((name) => {
          const { startedAt = start, endedAt } =
            fetches.findLast((fetch) => fetch.queryKey[1] === name) ?? {}
          const left = percent(startedAt - start)
          return (
            <li key={name}>
              <code>{name}</code>
              <div>
                {endedAt !== undefined && (
                  <span style={{ left, width: percent(endedAt - startedAt) }} />
                )}
              </div>
            </li>
          )
        })}
      </ol>
      <p role="status">{verdict()}</p>
    </>
  )
}

function useBriefingRecording() {
  const client = useQueryClient()
  const [seen, setSeen] = useState<{ fetches: RecordedFetch[]; lostMs?: number }>({ fetches: [] })

  // A layout effect runs before any query of the same render starts.
  useLayoutEffect(() => {
    const recording = recordFetches(client)
    const unsubscribe = client.getQueryCache().subscribe(({ type, query }) => {
      if (type !== 'updated' || !isBriefing(query.queryKey)) return
      setSeen({
        fetches: recording.fetches().filter((fetch) => isBriefing(fetch.queryKey)),
        lostMs: recording.waterfalls().find((it) => it.queryKeys.every(isBriefing))?.lostMs,
      })
    })
    return () => {
      unsubscribe()
      recording.stop()
    }
  }, [client])

  return seen
}
