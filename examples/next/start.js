import { serve } from '../common/serve.mjs'

process.env.NEXT_TELEMETRY_DISABLED = '1'

await serve(async () => {
  const { default: next } = await import('next')
  const app = next({ dev: false })
  await app.prepare()
  return app.getRequestHandler()
})
