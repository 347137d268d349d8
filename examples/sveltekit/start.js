import { serve } from '../common/serve.mjs'

await serve(async (api) => {
  process.env.PUBLIC_NOTES_API = api
  return (await import('./build/handler.js')).handler
})
