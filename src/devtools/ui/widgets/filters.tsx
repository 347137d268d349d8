/** @jsxRuntime classic */
/** @jsx h */
import { formatCount } from '../formats.js'
import { h, useState } from '../vendor.js'

/** Lower-case words, all of which a row's text must hold. A word with a leading `-` must be absent. */
function matcher(filter: string): (text: string) => boolean {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean)
  if (words.length === 0) return () => true
  return (text) => {
    const lowered = text.toLowerCase()
    return words.every((word) =>
      /^-./.test(word) ? !lowered.includes(word.slice(1)) : lowered.includes(word),
    )
  }
}

interface Filtering<Row> {
  label: string
  rows: Row[]
  textOf: (row: Row) => string
  /** The tags that get a button, each with the number of its rows. */
  tags: readonly string[]
  hasTag: (row: Row, tag: string) => boolean
}

/** A filter box and tag buttons, and the rows that pass them. */
export function useFilters<Row>({ label, rows, textOf, tags, hasTag }: Filtering<Row>) {
  const [filter, setFilter] = useState('')
  const [chosen, setChosen] = useState<string>()
  const matches = matcher(filter)
  const matching = filter ? rows.filter((row) => matches(textOf(row))) : rows
  const tagged = (tag: string) => matching.filter((row) => hasTag(row, tag))
  const counts = tags.map((tag) => tagged(tag).length)

  const controls = (
    <div class="filters">
      <input
        type="search"
        placeholder="Filter"
        aria-label={label}
        value={filter}
        // Escape empties the box first, and closes the panel only after that.
        onKeyDown={(event) => filter && event.stopPropagation()}
        onInput={(event) => setFilter(event.currentTarget.value)}
      />
      {tags.map((tag, index) => (
        <button
          key={tag}
          class={counts[index] ? 'chip' : 'chip unused'}
          aria-pressed={tag === chosen}
          onClick={() => setChosen(tag === chosen ? undefined : tag)}
        >
          <span class={`status ${tag}`}>{tag}</span> <b>{formatCount(counts[index]!)}</b>
        </button>
      ))}
    </div>
  )
  return { controls, shown: chosen ? tagged(chosen) : matching }
}
