import AsyncStorage from '@react-native-async-storage/async-storage'
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient, useMutation, useQuery, useQueryClient } from '@tanstack/react-query'
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client'
import { useState } from 'react'
import { Button, Text, View } from 'react-native'

const persister = createAsyncStoragePersister({ storage: AsyncStorage, throttleTime: 0 })

function Notes({ url }) {
  const client = useQueryClient()
  const notes = useQuery({
    queryKey: ['notes'],
    queryFn: async ({ signal }) => (await fetch(url, { signal })).json(),
  })
  const add = useMutation({
    mutationFn: async (title) => (await fetch(url, { method: 'POST', body: title })).json(),
    onSuccess: () => client.invalidateQueries({ queryKey: ['notes'] }),
  })
  return (
    <View>
      {notes.data?.map((title) => (
        <Text key={title}>{title}</Text>
      ))}
      {add.isPaused && <Text>Waiting for a connection</Text>}
      <Button title="Add" onPress={() => add.mutate('Egret')} />
    </View>
  )
}

export function App({ url }) {
  const [client] = useState(() => new QueryClient())
  return (
    <PersistQueryClientProvider client={client} persistOptions={{ persister }}>
      <Notes url={url} />
    </PersistQueryClientProvider>
  )
}
