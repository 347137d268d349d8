import { useQuery } from 'freshet-query/react'
import { get } from './api.js'

export default function Chart() {
  return useQuery(get('chart')).data && <p>done</p>
}
