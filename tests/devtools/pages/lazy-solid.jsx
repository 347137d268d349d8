import { useQuery } from 'freshet-query/solid'
import { Show } from 'solid-js'
import { get } from './api.js'

export default function Chart() {
  const chart = useQuery(() => get('chart'))
  return (
    <Show when={chart.data}>
      <p>done</p>
    </Show>
  )
}
