import { useQuery } from 'freshet-query/react'
import { useState } from 'react'
import { settingsQuery } from '../data/queries'
import { Page } from '../shell/page'
import { ChainedBriefing, FlatBriefing } from './briefing'
import { Timeline } from './timeline'

const newRun = () => crypto.randomUUID().slice(0, 6)

export function WaterfallPage() {
  const [{ isFlat, run }, setState] = useState(() => ({ isFlat: false, run: newRun() }))
  const load = (isFlat: boolean) => setState({ isFlat, run: newRun() })
  const latencyMs = useQuery(settingsQuery).data?.latencyMs ?? 0
  const Briefing = isFlat ? FlatBriefing : ChainedBriefing

  return (
    <Page
      wide
      title="Waterfall"
      summary="The card below needs three requests, and each waits for the one before. Open the devtools in the corner to see the chain and its remedy, then flatten it."
    >
      <div className="card padded">
        <div className="toolbar">
          <label className="switch">
            <input
              type="checkbox"
              role="switch"
              checked={isFlat}
              onChange={(event) => load(event.target.checked)}
            />
            Flatten the waterfall
          </label>
          <button className="button" onClick={() => load(isFlat)}>
            Load again
          </button>
        </div>
        {/* Both ways are drawn to the scale of three round trips. */}
        <Timeline key={run} spanMs={3.3 * latencyMs} />
      </div>
      <Briefing key={run} run={run} />
    </Page>
  )
}
