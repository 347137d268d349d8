import { PassThrough } from 'node:stream'
import { text } from 'node:stream/consumers'
import { runInNewContext } from 'node:vm'
import type { ReactNode } from 'react'
import { renderToPipeableStream } from 'react-dom/server'

/** Streams an app, and returns the whole response. */
export function render(app: ReactNode): Promise<string> {
  const response = new PassThrough()
  const stream = renderToPipeableStream(app, {
    onShellReady: () => stream.pipe(response),
    onShellError: (error) => response.destroy(error as Error),
    onError() {},
  })
  return text(response)
}

/** Runs the scripts that carry queries, as far as an HTML parser would take each, and returns their messages. */
export function streamedMessages(html: string) {
  const self = {}
  for (const [, script] of html.matchAll(/<script[^>]*>(\(self\[.*?)<\/script/gis))
    runInNewContext(script!, { self })
  return Object.values<string[]>(self).flatMap((channel) =>
    [...channel].map((json) => JSON.parse(json)),
  )
}
