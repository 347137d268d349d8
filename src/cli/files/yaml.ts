import detectIndent from 'detect-indent'
import { parseDocument, type Document } from 'yaml'
import { Refusal } from '../refusal.js'
import { isFields, type Fields, type Format, type KeyPath } from './format.js'
import { lineEndOf, splitByteOrderMark, withUnixLineEnds } from './text-file.js'

export const yaml: Format = {
  parse,
  set: (text, keys, value) => edit(text, (document) => setIn(document, keys, value)),
  remove: (text, keys) => edit(text, (document) => document.deleteIn(keys)),
}

function parse(text: string, path: string): Fields {
  const document = parseDocument(text)
  const cause = document.errors[0]?.message.split(/:?\n/)[0]
  if (cause) throw new Refusal(`${path} is not valid YAML: ${cause}. Mend it, then try again.`)
  const value: unknown = document.toJS() ?? {}
  if (isFields(value)) return value
  throw new Refusal(`${path} must hold a YAML mapping. Mend it, then try again.`)
}

function setIn(document: Document, keys: KeyPath, value: unknown) {
  // A heading with nothing below it reads as null, which takes no keys.
  if (keys.length > 1 && document.get(keys[0]) == null) document.delete(keys[0])
  document.setIn(keys, value)
}

function edit(text: string, change: (document: Document) => void): string {
  const [mark, body] = splitByteOrderMark(withUnixLineEnds(text))
  const document = parseDocument(body || 'null')
  if (document.toJS() === null) document.contents = document.createNode({}) as never
  change(document)
  const printed = document.toString({
    indent: detectIndent(body).amount || 2,
    indentSeq: !/^- /m.test(body),
    singleQuote: !body.includes('"'),
    lineWidth: 0,
  })
  return mark + printed.replaceAll('\n', lineEndOf(text) ?? '\n')
}
