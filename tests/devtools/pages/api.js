export const get = (...queryKey) => ({
  queryKey,
  queryFn: async () => (await fetch(`/api/${queryKey.join('-')}`)).json(),
  staleTime: 60_000,
})
