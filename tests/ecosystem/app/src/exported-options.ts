// With `declaration` on, each of these inferred types has to be one that the app can name.
import { infiniteQueryOptions, mutationOptions, queryOptions } from '@tanstack/react-query'
import { QueryClient, useInfiniteQuery, useMutation, useMutationState } from '@tanstack/react-query'
import { useQueries, useQuery, useSuspenseQueries, useSuspenseQuery } from '@tanstack/react-query'
import { notesAt } from './support/notes.js'

const api = notesAt('/api')

export const client = new QueryClient()
export const list = queryOptions({ queryKey: ['notes'], queryFn: api.list })
export const seeded = queryOptions({ queryKey: ['notes'], queryFn: api.list, initialData: [] })
export const add = mutationOptions({ mutationKey: ['add'], mutationFn: api.add })
export const pages = infiniteQueryOptions({
  queryKey: ['pages'],
  queryFn: ({ pageParam }) => api.page(pageParam),
  initialPageParam: 0,
  getNextPageParam: (page) => page.next,
})

export const state = client.getQueryState(list.queryKey)
export const useList = () => ({ ...useQuery(list) })
export const usePages = () => ({ ...useInfiniteQuery(pages) })
export const useAdd = () => ({ ...useMutation(add) })
export const useLoadedList = () => ({ ...useSuspenseQuery(list) })
export const useLists = () => useQueries({ queries: [list, seeded] })
export const useLoadedLists = () => useSuspenseQueries({ queries: [list, seeded] })
export const useWrites = () => useMutationState()
