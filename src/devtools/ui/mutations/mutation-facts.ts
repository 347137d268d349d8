import type { Mutation } from '../../../core/index.js'
import { formatKey } from '../formats.js'

export function nameOf({ options, mutationId }: Mutation): string {
  return options.mutationKey ? formatKey(options.mutationKey) : `mutation ${mutationId}`
}

export function statusOf({ state }: Mutation): string {
  return state.isPaused ? 'paused' : state.status
}

export function isInOutbox({ state, options }: Mutation): boolean {
  return state.status === 'pending' && 'durable' in options && Boolean(options.durable)
}
