/** @jsxRuntime classic */
/** @jsx h */
import { h, useId, useMemo, useRef, useState } from '../vendor.js'
import { IconButton } from '../widgets/icons.js'
import { toClipboardText } from './copying.js'
import { fromEditable, removed, toEditable } from './editing.js'
import type { Slot } from './parts.js'
import { clip } from './preview.js'
import { rootId, treeRows, type TreeRow } from './tree-rows.js'
import { ValueEditor } from './value-editor.js'

interface ValueTreeProps {
  label: string
  value: unknown
  startsOpen?: boolean
  /** Makes the tree editable. */
  onChange?: (path: Slot[], value: unknown) => void
}

/** A long string is cut short in its row, and is spelt out below it while the row is active. */
function LongText({ value }: { value: unknown }) {
  if (typeof value !== 'string' || value.length < 50) return null
  return <p class="long-text">{clip(value, 3000)}</p>
}

/** Shows any value as text, and reads only the parts that are open. */
export function ValueTree({ label, value, startsOpen = true, onChange }: ValueTreeProps) {
  const tree = useRef<HTMLDivElement>(null)
  const treeId = useId()
  const [openIds, setOpenIds] = useState(() => new Set(startsOpen ? [rootId] : []))
  const [activeId, setActiveId] = useState(rootId)
  const [editing, setEditing] = useState<{ id: string; text: string }>()
  const [notice, setNotice] = useState('')
  const rows = useMemo(() => treeRows(label, value, openIds), [label, value, openIds])
  const activeIndex = Math.max(
    0,
    rows.findIndex((row) => row.id === activeId),
  )

  function activate(id: string | undefined) {
    if (id === undefined) return
    setActiveId(id)
    setNotice('')
    const element = tree.current!.children[rows.findIndex((row) => row.id === id)]
    element?.scrollIntoView({ block: 'nearest' })
  }

  function toggle({ id, isOpen }: TreeRow) {
    if (isOpen === undefined) return
    const next = new Set(openIds)
    if (!next.delete(id)) next.add(id)
    setOpenIds(next)
  }

  function write(row: TreeRow, next: unknown) {
    if (row.path) onChange?.(row.path, next)
    stopEditing()
  }

  function stopEditing() {
    setEditing(undefined)
    tree.current!.focus({ preventScroll: true })
  }

  function edit(row: TreeRow) {
    if (!onChange || !row.path) return
    if (typeof row.value === 'boolean') return write(row, !row.value)
    try {
      setEditing({ id: row.id, text: toEditable(row.value) })
    } catch (error) {
      setNotice((error as Error).message)
    }
  }

  async function copy(row: TreeRow) {
    if (row.kind === 'range') return
    try {
      const { clipboard } = tree.current!.ownerDocument.defaultView!.navigator
      if (!clipboard) throw new Error('the clipboard needs HTTPS or localhost.')
      await clipboard.writeText(toClipboardText(row.value))
      setNotice('Copied.')
    } catch (error) {
      setNotice(`Not copied: ${(error as Error).message}`)
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.target !== tree.current || event.ctrlKey || event.metaKey || event.altKey) return
    const row = rows[activeIndex]!
    const commands: Record<string, () => unknown> = {
      ArrowDown: () => activate(rows[activeIndex + 1]?.id),
      ArrowUp: () => activate(rows[activeIndex - 1]?.id),
      ArrowRight: () => (row.isOpen ? activate(rows[activeIndex + 1]?.id) : toggle(row)),
      ArrowLeft: () => (row.isOpen ? toggle(row) : activate(row.parentId)),
      Home: () => activate(rootId),
      End: () => activate(rows.at(-1)?.id),
      Enter: () => edit(row),
      Delete: () => row.path?.length && write(row, removed),
      c: () => copy(row),
    }
    if (!Object.hasOwn(commands, event.key)) return
    event.preventDefault()
    commands[event.key]!()
  }

  function tools(row: TreeRow) {
    const path = onChange && row.path
    return (
      <span class="tools" onClick={(event) => event.stopPropagation()}>
        <IconButton icon="copy" label="Copy" onClick={() => copy(row)} />
        {path && (
          <IconButton
            icon="edit"
            label={row.kind === 'boolean' ? 'Toggle' : 'Edit'}
            onClick={() => edit(row)}
          />
        )}
        {path && Array.isArray(row.value) && (
          <IconButton icon="clear" label="Empty" onClick={() => write(row, [])} />
        )}
        {path && path.length > 0 && (
          <IconButton icon="trash" label="Delete" onClick={() => write(row, removed)} />
        )}
      </span>
    )
  }

  return (
    <div
      ref={tree}
      class="tree"
      role="tree"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={`${treeId}-${activeIndex}`}
      onKeyDown={onKeyDown}
    >
      {rows.map((row, index) => (
        <div
          key={row.id}
          id={`${treeId}-${index}`}
          role="treeitem"
          aria-level={row.level}
          aria-expanded={row.isOpen}
          aria-selected={index === activeIndex}
          style={{ paddingLeft: `${row.level * 12 - 4}px` }}
          onClick={() => {
            activate(row.id)
            toggle(row)
          }}
        >
          <div class="line" onDblClick={() => row.isOpen === undefined && edit(row)}>
            <span class="text">
              <span class={row.kind === 'range' ? 'muted' : 'name'}>{row.label}</span>
              {row.text && ': '}
              <span class={`value ${row.kind}`}>{row.text}</span>
            </span>
            {index === activeIndex && row.kind !== 'range' && tools(row)}
          </div>
          {index === activeIndex && (
            <p class="notice" role="status">
              {notice}
            </p>
          )}
          {index === activeIndex && !editing && <LongText value={row.value} />}
          {editing?.id === row.id && (
            <ValueEditor
              label={row.label}
              initialText={editing.text}
              onSave={(text) => write(row, fromEditable(text, row.value))}
              onCancel={stopEditing}
            />
          )}
        </div>
      ))}
    </div>
  )
}
