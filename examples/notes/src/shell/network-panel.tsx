import { ChevronDownIcon } from '@radix-ui/react-icons'
import { onlineManager, useIsFetching, useIsMutating } from 'freshet-query/react'
import { useMutation, useQuery } from 'freshet-query/react'
import { useId, useState } from 'react'
import { send } from '../data/api'
import { changeSettings } from '../data/mutations'
import { settingsQuery } from '../data/queries'
import { useIsOnline } from './use-is-online'

/** Shows what the client is doing, and makes its life harder. */
export function NetworkPanel() {
  const isOnline = useIsOnline()
  const settings = useQuery(settingsQuery)
  const change = useMutation(changeSettings)
  const expire = useMutation({ mutationFn: () => send('POST', '/login/expire') })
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
        <Switch
          label="Refuse writes"
          isOn={settings.data?.refusesWrites ?? false}
          onChange={(refusesWrites) => change.mutate({ refusesWrites })}
        />
        <Switch
          label="Work offline"
          isOn={!isOnline}
          onChange={(isOffline) => onlineManager.setOnline(!isOffline)}
        />
        <button className="button" onClick={() => expire.mutate()}>
          Expire the token
        </button>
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

function Switch(props: { label: string; isOn: boolean; onChange: (isOn: boolean) => void }) {
  return (
    <label className="switch">
      {props.label}
      <input
        type="checkbox"
        role="switch"
        checked={props.isOn}
        onChange={(event) => props.onChange(event.target.checked)}
      />
    </label>
  )
}
