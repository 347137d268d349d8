// The same kit as in support/query-kit.mjs, from each library's usual set-up.
import { configureStore } from '@reduxjs/toolkit'
import { createApi, fakeBaseQuery } from '@reduxjs/toolkit/query/react'
import { createElement } from 'react'
import { Provider } from 'react-redux'
import useSWR, { SWRConfig } from 'swr'

export function swrKit(load) {
  const value = { provider: () => new Map(), revalidateIfStale: false }
  const refetches = new Map()
  return {
    provide: (children) => createElement(SWRConfig, { value }, children),
    useData(id) {
      const { data, mutate } = useSWR(['data', id], () => load(id))
      refetches.set(id, mutate)
      return data
    },
    refetch: (id) => refetches.get(id)(),
    dispose() {},
  }
}

export function rtkKit(load) {
  const api = createApi({
    baseQuery: fakeBaseQuery(),
    endpoints: (build) => ({
      data: build.query({ queryFn: async (id) => ({ data: await load(id) }) }),
    }),
  })
  const store = configureStore({
    reducer: { [api.reducerPath]: api.reducer },
    middleware: (usual) => usual().concat(api.middleware),
  })
  return {
    provide: (children) => createElement(Provider, { store }, children),
    useData: (id) => api.useDataQuery(id).data,
    refetch: (id) =>
      store.dispatch(api.endpoints.data.initiate(id, { forceRefetch: true, subscribe: false })),
    dispose: () => store.dispatch(api.util.resetApiState()),
  }
}
