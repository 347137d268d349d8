import { QueryClient } from 'freshet-query'
import { mountDevtools } from 'freshet-query/devtools'
import { ReactQueryDevtools } from 'freshet-query/react/devtools'
import { VueQueryDevtools } from 'freshet-query/vue/devtools'
import { createElement } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it } from 'vitest'
import { createSSRApp } from 'vue'
import { renderToString as renderVue } from 'vue/server-renderer'

it('renders an empty element on a server, and records nothing there', async () => {
  const client = new QueryClient()
  const empty = /^<div style="display:contents;?"><\/div>$/
  mountDevtools(client)
  expect(renderToString(createElement(ReactQueryDevtools, { client }))).toMatch(empty)
  expect(await renderVue(createSSRApp(VueQueryDevtools, { client }))).toMatch(empty)
  expect(client.getQueryCache().hasListeners()).toBe(false)
})
