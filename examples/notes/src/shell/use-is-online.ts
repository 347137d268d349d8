import { onlineManager } from 'freshet-query/react'
import { useSyncExternalStore } from 'react'

const subscribe = (onChange: () => void) => onlineManager.subscribe(onChange)

export const useIsOnline = () => useSyncExternalStore(subscribe, () => onlineManager.isOnline())
