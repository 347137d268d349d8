// What both server-rendered pages ask of the notes server at `api`.
const read = (url) => fetch(url).then((response) => response.json())

export const clientConfig = { defaultOptions: { queries: { staleTime: 60_000 } } }

export const foldersQuery = (api) => ({
  queryKey: ['folders'],
  queryFn: () => read(`${api}/api/folders`),
})

export const notesQuery = (api, slug) => ({
  queryKey: ['notes', slug],
  queryFn: () => read(`${api}/api/folders/${slug}/notes`),
  enabled: slug !== undefined,
})
