'use client'
import { useState } from 'react'
import type { QueryClient } from '../../../core/index.js'
import { ClientFollower } from './client-follower.js'
import { useQueryClient } from './contexts.js'

interface Following {
  client: QueryClient
  /** Made when a second client is offered, which for most components is never. */
  follower?: ClientFollower
}

/** Like `useQueryClient`, for what fetches on each new client: it ignores one made on every render. */
export function useFollowedClient(queryClient?: QueryClient): QueryClient {
  const offered = useQueryClient(queryClient)
  const [following, setFollowing] = useState<Following>({ client: offered })
  if (offered !== following.client) {
    following.follower ??= new ClientFollower(following.client)
    following.follower.offer(offered, () => setFollowing({ ...following }))
    following.client = following.follower.client
  }
  return following.client
}
