import type { DehydratedState } from '../../../core/index.js'

/** Carries values that JSON cannot, as superjson does. */
export interface Transformer {
  serialize(value: any): any
  deserialize(value: any): any
}

/** News of one query. */
export interface Message {
  queryHash: string
  /**
   * The query with its data, or without if a later message brings that. If there is no entry, the
   * browser must fetch the query for itself. The server's error is never sent.
   */
  entry?: DehydratedState['queries'][number]
  /** Whether the server's render saw the query while it was still loading. */
  wasLoading?: boolean
}

/** The global array to which a provider's scripts add their messages, as JSON text. */
export const channelName = (providerId: string): string => `__freshet_stream_1_${providerId}`

/** A string literal that can neither end its script element nor open a comment in it. */
function literal(text: string): string {
  return JSON.stringify(text).replace(
    /[<\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}

/** A message stays text until `JSON.parse`: in an object literal, `__proto__` is no field. */
export function scriptFor(channel: string, messages: string[]): string {
  const name = literal(channel)
  return `(self[${name}]=self[${name}]||[]).push(${messages.map(literal).join()})`
}
