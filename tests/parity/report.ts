// Tells a developer where two logs part ways, and what led there.
import { inspect } from 'node:util'
import type { History, Settings } from './drawing.js'
import type { Lines } from './log.js'

const print = (value: unknown) =>
  inspect(value, { depth: null, breakLength: Infinity, compact: true })

function printSettings(settings: Settings) {
  const told = Object.entries(settings).filter(([, value]) => !/^(false|{})$/.test(print(value)))
  return told.length ? print(Object.fromEntries(told)) : ''
}

export const printHistory = ({ setup, steps }: History) =>
  [
    `History: ${printSettings(setup)}`,
    ...steps.map(({ do: kind, ...fields }, at) => `  ${at + 1}. ${kind} ${printSettings(fields)}`),
  ].join('\n')

export function firstDifference(theirs: Lines, ours: Lines) {
  for (const channel of new Set([...Object.keys(theirs), ...Object.keys(ours)])) {
    const [expected = [], actual = []] = [theirs[channel], ours[channel]]
    for (let at = 0; at < Math.max(expected.length, actual.length); at++) {
      if (expected[at] === actual[at]) continue
      return [
        `First difference, in "${channel}", entry ${at + 1}:`,
        `  peer: ${ownParts(expected[at], actual[at])}`,
        `  ours: ${ownParts(actual[at], expected[at])}`,
        'That channel, during the step:',
        `  peer: ${outline(expected)}`,
        `  ours: ${outline(actual)}`,
      ].join('\n')
    }
  }
  return undefined
}

const outline = (lines: string[]) => lines.map(headline).join(', ') || '(nothing)'

const headline = (line: string) =>
  line.replace(/ [{[] .*/, '') + (line.match(/ type: "(\w+)"/)?.[1]?.replace(/^/, ':') ?? '')

/** Results have some thirty fields, so those that both lines have in the same place are left out. */
function ownParts(line?: string, other?: string) {
  if (line === undefined) return '(nothing)'
  const [parts, otherParts] = [line.split(', '), other?.split(', ') ?? []]
  const own =
    parts.length === otherParts.length
      ? parts.filter((part, at) => part !== otherParts[at])
      : parts.filter((part) => !otherParts.includes(part))
  return own.length > 0 && own.length < parts.length ? `… ${own.join(', ')} …` : line
}
