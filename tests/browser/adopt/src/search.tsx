import { keepPreviousData } from '@tanstack/react-query'
import createFetchClient from 'openapi-fetch'
import createClient from 'openapi-react-query'
import { useState } from 'react'
import type { Note } from './api'

interface Paths {
  '/search': {
    get: {
      parameters: { query: { q: string } }
      responses: { 200: { content: { 'application/json': Note[] } } }
    }
  }
}

// A third party's hooks, which must find the app's provider.
const api = createClient(createFetchClient<Paths>({ baseUrl: '/api' }))

export function Search() {
  const [text, setText] = useState('')
  const found = api.useQuery(
    'get',
    '/search',
    { params: { query: { q: text } } },
    { enabled: text !== '', placeholderData: keepPreviousData },
  )
  return (
    <>
      <input aria-label="Search" value={text} onChange={(event) => setText(event.target.value)} />
      <ul aria-label="Found" aria-busy={found.isPlaceholderData}>
        {found.data?.map((note) => (
          <li key={note.id}>{note.title}</li>
        ))}
      </ul>
    </>
  )
}
