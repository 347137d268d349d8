'use client'
import { useState } from 'react'
import type { QueryClient } from '../../../core/index.js'
import { ClientFollower } from './client-follower.js'
import { useQueryClient } from './contexts.js'

/** Like `useQueryClient`, for what fetches on each new client: it ignores one made on every render. */
export function useFollowedClient(queryClient?: QueryClient): QueryClient {
  const offered = useQueryClient(queryClient)
  const [{ follower }, setState] = useState(() => ({ follower: new ClientFollower(offered) }))
  if (offered !== follower.client) follower.offer(offered, () => setState({ follower }))
  return follower.client
}
