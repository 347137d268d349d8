import { slug } from 'github-slugger'
import { defineConfig } from 'vitepress'
import { readContents } from './contents.mjs'
import { plainMarkdown } from './plain-markdown.mjs'

export default defineConfig({
  title: 'Freshet',
  description: 'Fetch, cache, edit and synchronise server state.',
  head: [['link', { rel: 'icon', href: 'data:,' }]],
  markdown: {
    // The anchors that a repository's host gives, and that scripts/check-docs.mjs checks.
    anchor: { slugify: slug },
    // With attributes on, a line that ends in `{ … }` would lose that text.
    attrs: { disable: true },
    config: plainMarkdown,
  },
  themeConfig: {
    search: { provider: 'local' },
    nav: [
      { text: 'Start', link: '/start' },
      { text: 'Tutorial', link: '/tutorial' },
      { text: 'API', link: '/api/README' },
    ],
    sidebar: readContents(),
  },
  // The largest chunks are the search index and the API pages, which load on demand.
  vite: { build: { chunkSizeWarningLimit: 5000 } },
})
