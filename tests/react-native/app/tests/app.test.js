// These pass before and after the switch.
import AsyncStorage from '@react-native-async-storage/async-storage'
import NetInfo from '@react-native-community/netinfo'
import { act, configure, fireEvent, render, screen, waitFor } from '@testing-library/react-native'
import { AppState } from 'react-native'
import { App } from '../src/app'
import { followDevice } from '../src/follow-device'
import { serveNotes } from './notes-server'

configure({ asyncUtilTimeout: 20_000 })
const server = serveNotes()

const emit = (source, event) => act(() => source.addEventListener.mock.lastCall.at(-1)(event))

beforeEach(async () => {
  await AsyncStorage.clear()
  followDevice()
  emit(NetInfo, { isConnected: true })
  render(<App url={server.url} />)
  await screen.findByText('Heron')
})

test('refetches when the app comes back to the front', async () => {
  emit(AppState, 'background')
  server.titles.push('Stork')
  emit(AppState, 'active')
  expect(await screen.findByText('Stork')).toBeVisible()
})

test('holds a write while there is no connection', async () => {
  emit(NetInfo, { isConnected: false })
  fireEvent.press(screen.getByText('Add'))
  await screen.findByText('Waiting for a connection')
  expect(server.titles).toEqual(['Heron'])
  emit(NetInfo, { isConnected: true })
  expect(await screen.findByText('Egret')).toBeVisible()
})

test('shows stored notes when it starts with no connection', async () => {
  const stored = () => AsyncStorage.getItem('REACT_QUERY_OFFLINE_CACHE')
  await waitFor(async () => expect(await stored()).toContain('Heron'))
  emit(NetInfo, { isConnected: false })
  screen.unmount()
  server.titles = []
  render(<App url={server.url} />)
  expect(await screen.findByText('Heron')).toBeVisible()
})
