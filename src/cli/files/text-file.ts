import { existsSync, readFileSync } from 'node:fs'
import { Refusal } from '../refusal.js'

/** A file's text, byte-order mark included, so that writing it back gives the same bytes. */
export function readText(path: string): string | undefined {
  if (!existsSync(path)) return undefined
  const bytes = readFileSync(path)
  const notUtf8 = `${path} is not UTF-8 text. Save it as UTF-8, then try again.`
  // UTF-16 without a mark passes for UTF-8, but for its zeros.
  if (bytes.includes(0)) throw new Refusal(notUtf8)
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    throw new Refusal(notUtf8)
  }
}

export function splitByteOrderMark(text: string): [mark: string, body: string] {
  return text.startsWith('\uFEFF') ? ['\uFEFF', text.slice(1)] : ['', text]
}

/** The first line end in a text, or nothing if it is one line. */
export function lineEndOf(text: string): string | undefined {
  return /\r\n|\n|\r/.exec(text)?.[0]
}

/** Git may change line ends on checkout, which is no edit. */
export function withUnixLineEnds(text: string): string {
  return text.replaceAll('\r\n', '\n')
}
