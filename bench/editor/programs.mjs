// The files that are compiled, as text. Each query has types of its own, as in an app: TypeScript
// caches its work by type, so 300 copies of one hook would cost little more than one.

const times = (count, write) => Array.from({ length: count }, (_, n) => write(n)).join('\n')

const resource = (n) => `
interface Item${n} { id: number; name${n}: string; tags: string[] }
declare function get${n}(id: number): Promise<Item${n}>
declare function list${n}(cursor: number): Promise<{ items: Item${n}[]; next?: number }>
declare function put${n}(item: Item${n}): Promise<Item${n}>`

/** Each calls one hook, and reads its result. They take turns. */
const hooks = [
  (n) => `
  const { data, isPending } = useQuery({ queryKey: ['item${n}', id], queryFn: () => get${n}(id) })
  return isPending ? undefined : data?.name${n}`,
  (n) => `
  const query = useQuery({
    queryKey: ['item${n}', { id }],
    queryFn: () => get${n}(id),
    select: (item) => item.tags,
    enabled: id > 0,
  })
  return query.isSuccess ? query.data.length : query.error?.message`,
  (n) => `
  const options = queryOptions({ queryKey: ['item${n}', id], queryFn: () => get${n}(id), staleTime: 1000 })
  return useQuery(options).data?.name${n} ?? client.getQueryData(options.queryKey)?.name${n}`,
  (n) => `
  return useSuspenseQuery({ queryKey: ['item${n}', id], queryFn: () => get${n}(id) }).data.name${n}`,
  (n) => `
  const { mutate, isPending } = useMutation({
    mutationFn: put${n},
    onSuccess: (item) => client.invalidateQueries({ queryKey: ['item${n}', item.id] }),
  })
  return () => isPending || mutate({ id, name${n}: '', tags: [] })`,
  (n) => `
  const { data, fetchNextPage } = useInfiniteQuery({
    queryKey: ['items${n}', id],
    queryFn: ({ pageParam }) => list${n}(pageParam),
    initialPageParam: 0,
    getNextPageParam: (page) => page.next,
  })
  return { items: data?.pages.flatMap((page) => page.items), fetchNextPage }`,
]

const hookFile = (library, bodyOf) => `
import { queryOptions, useInfiniteQuery, useMutation, useQuery, useSuspenseQuery } from '${library}'
import type { QueryClient } from '${library}'
declare const client: QueryClient
${times(300, (n) => `${resource(n)}\nexport function use${n}(id: number) {${bodyOf(n)}\n}`)}`

export const programs = [
  {
    title: '300 hooks: queries, `queryOptions`, suspense, mutations and pages',
    write: (library) => hookFile(library, (n) => hooks[n % hooks.length](n)),
  },
  { title: '300 plain calls of `useQuery`', write: (library) => hookFile(library, hooks[0]) },
  {
    title: '`useQueries` of 20',
    write: (library) => `
import { useQueries } from '${library}'
${times(20, resource)}
export function useAll(id: number) {
  const results = useQueries({
    queries: [${times(20, (n) => `{ queryKey: ['item${n}', id], queryFn: () => get${n}(id) },`)}],
  })
  return [${times(20, (n) => `results[${n}].data?.name${n},`)}]
}`,
  },
]
