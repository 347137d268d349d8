import NetInfo from '@react-native-community/netinfo'
import { focusManager, onlineManager } from '@tanstack/react-query'
import { AppState } from 'react-native'

export function followDevice() {
  focusManager.setEventListener((setFocused) => {
    const listener = AppState.addEventListener('change', (state) => setFocused(state === 'active'))
    return () => listener.remove()
  })
  onlineManager.setEventListener((setOnline) =>
    NetInfo.addEventListener(({ isConnected }) => setOnline(isConnected !== false)),
  )
}
