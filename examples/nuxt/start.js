import { serve } from '../common/serve.mjs'

await serve(async (api) => {
  process.env.NUXT_PUBLIC_NOTES_API = api
  return (await import('./.output/server/index.mjs')).listener
})
