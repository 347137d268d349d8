import { ChevronDownIcon } from '@radix-ui/react-icons'
import { onlineManager, useIsFetching, useIsMutating } from 'freshet-query/react'
import { useMutation, useQuery } from 'freshet-query/react'
import { useId, useState, useSyncExternalStore } from 'react'
import { changeSettings } from '../data/mutations'
import { settingsQuery } from '../data/queries'

const subscribeToNetwork = (onChange: () => void) => onlineManager.subscribe(onChange)
const useIsOnline = () => useSyncExternalStore(subscribeToNetwork, () => onlineManager.isOnline())

/** Shows what the client is doing, and makes its life harder. */
export function NetworkPanel() {
  const isOnline = useIsOnline()
  const settings = useQuery(settingsQuery)
  const change = useMutation(changeSettings)
  const [startsOpen] = useState(() => matchMedia('(width >= 44rem)').matches)

  return (
    <details className="network" open={startsOpen}>
      <summary>
        <SyncStatus /> <ChevronDownIcon aria-hidden />
      </summary>
      <div className="settings">
        <Slider
          label="Latency"
          unit=" ms"
          value={settings.data?.latencyMs ?? 0}
          max={3000}
          step={100}
          onChange={(latencyMs) => change.mutate({ latencyMs })}
        />
        <Slider
          label="Failure rate"
          unit="%"
          value={Math.round((settings.data?.failureRate ?? 0) * 100)}
          max={100}
          step={10}
          onChange={(percent) => change.mutate({ failureRate: percent / 100 })}
        />
        <label className="switch">
          Work offline
          <input
            type="checkbox"
            role="switch"
            checked={!isOnline}
            onChange={(event) => onlineManager.setOnline(!event.target.checked)}
          />
        </label>
      </div>
    </details>
  )
}

function SyncStatus() {
  const isOnline = useIsOnline()
  const isFetching = useIsFetching() > 0
  const writes = useIsMutating({ mutationKey: ['notes'] })
  const isBusy = isFetching || writes > 0

  const waiting = writes > 0 && `${writes} ${writes === 1 ? 'write' : 'writes'} waiting`
  const activity = isOnline
    ? waiting || (isFetching ? 'Fetching…' : 'Idle')
    : waiting
      ? `Offline · ${waiting}`
      : 'Offline'

  return (
    <span className={`sync-status ${isOnline ? (isBusy ? 'busy' : '') : 'offline'}`}>
      <span className="dot" /> {activity}
    </span>
  )
}

interface SliderProps {
  label: string
  unit: string
  value: number
  max: number
  step: number
  onChange: (value: number) => void
}

function Slider({ label, unit, onChange, ...range }: SliderProps) {
  const id = useId()
  return (
    <div className="slider">
      <label htmlFor={id}>{label}</label>
      <span aria-hidden>{range.value + unit}</span>
      <input
        {...range}
        id={id}
        type="range"
        aria-valuetext={range.value + unit}
        onChange={(event) => onChange(event.target.valueAsNumber)}
      />
    </div>
  )
}
