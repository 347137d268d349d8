import { formatNumber } from './tables.mjs'

const width = 760
const left = 170
const right = 676
const top = 74
const rowHeight = 28

const escapeText = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

const text = (x, y, content, attributes = '') =>
  `<text x="${x}" y="${y}" ${attributes}>${escapeText(content)}</text>`

// The chart has its own background: a page's theme may differ from the one that the image sees.
const style = `<style>
  svg { --paper: #fff; --ink: #1f2328; --soft: #59636e; --grid: #d8dee4; --win: #3d9be0; --loss: #e5734a }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #f0f6fc; --soft: #9ba4ae; --grid: #30363d; --win: #2678b8; --loss: #c75a32 }
  }
  text { font: 13px system-ui, sans-serif; fill: var(--ink, #1f2328) }
  .heading { font-size: 16px; font-weight: 600 }
  .value { font-weight: 600 }
  .note { font-size: 11px; fill: var(--soft, #59636e) }
</style>`

/** A bar for each ratio, on a logarithmic axis where bars start at 1: as fast as the peer. */
export function drawChart(allResults, captionLines) {
  const results = allResults.filter(({ ratio }) => ratio)
  const values = results.flatMap(({ ratio, target = 1 }) => [ratio.median, target])
  const low = Math.log(Math.min(1, ...values))
  const high = Math.log(Math.max(2, ...values))
  const xOf = (value) =>
    Math.round(left + ((Math.log(value) - low) / (high - low)) * (right - left))
  const bottom = top + results.length * rowHeight
  const height = bottom + 42 + captionLines.length * 16

  const grid = [0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000]
    .filter((tick) => xOf(tick) >= left && xOf(tick) <= right)
    .flatMap((tick) => [
      `<path d="M${xOf(tick)} ${top - 4}V${bottom}" stroke="var(--${tick === 1 ? 'soft' : 'grid'}, #999)"/>`,
      text(xOf(tick), bottom + 16, `${tick}×`, 'class="note" text-anchor="middle"'),
    ])

  const bars = results.flatMap(({ label, name, ratio, target = 1 }, index) => {
    const y = top + index * rowHeight
    const [from, to] = [xOf(1), xOf(ratio.median)].sort((a, b) => a - b)
    const fill = ratio.median < 1 ? 'var(--loss, #e5734a)' : 'var(--win, #3d9be0)'
    return [
      text(left - 12, y + 16, label ?? name, 'text-anchor="end"'),
      `<rect x="${from}" y="${y + 3}" width="${to - from}" height="18" rx="2" fill="${fill}"/>`,
      `<path d="M${xOf(target)} ${y}v24" stroke="var(--ink, #1f2328)" stroke-width="2"/>`,
      text(width - 16, y + 16, `${formatNumber(ratio.median)}×`, 'class="value" text-anchor="end"'),
    ]
  })

  const heading = 'Times faster, or lighter, than TanStack Query'
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">`,
    `<title>${heading}</title>`,
    style,
    `<rect width="${width}" height="${height}" rx="8" fill="var(--paper, #fff)"/>`,
    text(16, 30, heading, 'class="heading"'),
    text(16, 50, 'Median ratios on a logarithmic axis. A tick marks each target.', 'class="note"'),
    ...grid,
    ...bars,
    ...captionLines.map((line, index) => text(16, bottom + 42 + index * 16, line, 'class="note"')),
    '</svg>\n',
  ].join('\n')
}
