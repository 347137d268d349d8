import detectIndent from 'detect-indent'
import { parseTree, printParseErrorCode, type Node, type ParseError } from 'jsonc-parser'
import { Refusal } from '../refusal.js'
import { isFields, type Fields, type Format, type KeyPath } from './format.js'
import { lineEndOf, splitByteOrderMark } from './text-file.js'

// jsonc-parser's own `modify` reformats the lines beside an edit, so only its tree is used.
export const json: Format = { parse, set, remove }

function treeOf(text: string, errors?: ParseError[]): Node {
  // A space in place of the mark keeps the offsets true.
  return parseTree(text.replace(/^\uFEFF/, ' '), errors, { disallowComments: true })!
}

function parse(text: string, path: string): Fields {
  const errors: ParseError[] = []
  treeOf(text, errors)
  if (errors[0]) {
    const lines = text.slice(0, errors[0].offset).split(/\r\n|\n|\r/)
    const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&')
    throw new Refusal(
      `${path} is not valid JSON: ${cause.toLowerCase()} at line ${lines.length}, ` +
        `column ${lines.at(-1)!.length + 1}. Mend it, then try again.`,
    )
  }
  const value: unknown = JSON.parse(splitByteOrderMark(text)[1])
  if (isFields(value)) return value
  throw new Refusal(`${path} must hold a JSON object. Mend it, then try again.`)
}

const keyOf = (property: Node): string => property.children![0]!.value
const valueOf = (property: Node) => property.children![1]!
const endOf = (node: Node) => node.offset + node.length
const splice = (text: string, from: number, to: number, insert = '') =>
  text.slice(0, from) + insert + text.slice(to)

/** Of two equal keys the last counts, as it does for a package manager. */
function propertyOf(object: Node, key: string): Node | undefined {
  return object.children!.findLast((property) => keyOf(property) === key)
}

function set(text: string, keys: KeyPath, value: unknown): string {
  let node = treeOf(text)
  for (const [depth, key] of keys.entries()) {
    const property = propertyOf(node, key)
    if (!property) {
      const nested = keys.slice(depth + 1).reduceRight((inner, name) => ({ [name]: inner }), value)
      return insert(text, node, key, nested, depth)
    }
    node = valueOf(property)
  }
  return splice(text, node.offset, endOf(node), print(text, value, keys.length))
}

function layoutOf(text: string) {
  const body = splitByteOrderMark(text)[1].trim()
  const lineEnd = lineEndOf(body)
  const indent = lineEnd ? detectIndent(body.replaceAll(lineEnd, '\n')).indent : ''
  return { indent, newLine: (depth: number) => (lineEnd ? lineEnd + indent.repeat(depth) : '') }
}

function print(text: string, value: unknown, depth: number): string {
  const { indent, newLine } = layoutOf(text)
  return JSON.stringify(value, null, indent).replaceAll('\n', newLine(depth))
}

function insert(text: string, object: Node, key: string, value: unknown, depth: number): string {
  const { indent, newLine } = layoutOf(text)
  const entry = `${JSON.stringify(key)}:${indent && ' '}${print(text, value, depth + 1)}`
  const siblings = object.children!
  if (!siblings[0]) {
    const filled = `{${newLine(depth + 1)}${entry}${newLine(depth)}}`
    return splice(text, object.offset, endOf(object), filled)
  }
  const gap = text.slice(object.offset + 1, siblings[0].offset)
  // Package managers keep lists of packages sorted, and would move an entry that is out of place.
  const next = depth > 0 && siblings.find((sibling) => keyOf(sibling).localeCompare(key, 'en') > 0)
  if (next) return splice(text, next.offset, next.offset, `${entry},${gap}`)
  const end = endOf(siblings.at(-1)!)
  return splice(text, end, end, `,${gap}${entry}`)
}

function remove(text: string, keys: KeyPath): string {
  const object = keys
    .slice(0, -1)
    .reduce((node, key) => valueOf(propertyOf(node, key)!), treeOf(text))
  const siblings = object.children!
  const property = propertyOf(object, keys.at(-1)!)!
  const index = siblings.indexOf(property)
  const [previous, next] = [siblings[index - 1], siblings[index + 1]]
  if (next) return splice(text, property.offset, next.offset)
  if (previous) return splice(text, endOf(previous), endOf(property))
  return splice(text, object.offset, endOf(object), '{}')
}
