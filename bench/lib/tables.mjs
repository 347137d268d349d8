export const formatNumber = (value) =>
  value.toLocaleString(
    'en-US',
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  )

/** A Markdown table that also reads well in a terminal. The first column is text. */
export function table(header, rows) {
  const widths = header.map((_, column) =>
    Math.max(3, ...[header, ...rows].map((row) => (row[column] ?? '').length)),
  )
  const pad = (cell = '', column) => cell[column ? 'padStart' : 'padEnd'](widths[column])
  const line = (row) => `| ${widths.map((_, column) => pad(row[column], column)).join(' | ')} |`
  const rule = widths.map((width, column) => '-'.repeat(width - 1) + (column ? ':' : '-'))
  return [header, rule, ...rows].map(line).join('\n')
}

function figure(result, side) {
  if (result.error) return 'failed'
  if (!result[side]) return `stopped at ${result.timeLimit} s`
  const unit = result.unit ?? { heap: 'B', count: '' }[result.metric] ?? 'ms'
  return `${formatNumber(result[side].median)} ${unit}`.trim()
}

function ratioCells({ ratio, target }) {
  if (!ratio) return []
  const spread = `${formatNumber(ratio.min)}–${formatNumber(ratio.max)}`
  const verdict = target ? `${target}, ${ratio.median >= target ? 'met' : 'missed'}` : 'none'
  return [`${formatNumber(ratio.median)}×`, spread, verdict]
}

/** One row for each benchmark. `titleOf` lets a terminal show the shorter names. */
export function comparisonTable(results, sideNames, titleOf) {
  return table(
    ['Workload', ...sideNames, 'Ratio', 'Spread', 'Target'],
    results.map((result) => [
      titleOf(result),
      figure(result, 'subject'),
      figure(result, 'baseline'),
      ...ratioCells(result),
    ]),
  )
}

function costPerOperation(result, side) {
  if (!result[side] || result.metric === 'heap') return figure(result, side)
  return `${formatNumber((result[side].median * 1000) / result[side].operations)} µs`
}

function growthCells({ small, large }, side) {
  const cost = ({ metric, [side]: { median, operations } }) =>
    metric === 'heap' ? median : median / operations
  const growth = small[side] && large[side] ? `${formatNumber(cost(large) / cost(small))}×` : ''
  return [costPerOperation(small, side), costPerOperation(large, side), growth]
}

/** The cost of one operation at two sizes. Each pair is `{ small, large }`. */
export function growthTable(pairs) {
  return table(
    ['Workload, keys', 'Freshet 1×', 'Freshet 10×', 'Growth', 'Peer 1×', 'Peer 10×', 'Growth'],
    pairs.map((pair) => [
      `${pair.small.label ?? pair.small.name}, ${pair.small.keys}`,
      ...growthCells(pair, 'subject'),
      ...growthCells(pair, 'baseline'),
    ]),
  )
}

export function churnTable(results) {
  return table(
    ['Heap left, keys', 'Freshet', 'Peer'],
    results.map((result) => [result.keys, figure(result, 'subject'), figure(result, 'baseline')]),
  )
}

export function profileListing({ name, subject }) {
  const lines = (subject?.profile ?? []).map(
    ({ place, share }) => `${(share * 100).toFixed(1).padStart(6)}%  ${place}`,
  )
  return [name, ...lines].join('\n')
}
