/** @jsxRuntime classic */
/** @jsx h */
import { h, useLayoutEffect, useRef, useState } from '../vendor.js'

interface ValueEditorProps {
  label: string
  initialText: string
  /** May throw: the message is shown and the text stays. */
  onSave: (text: string) => void
  onCancel: () => void
}

export function ValueEditor({ label, initialText, onSave, onCancel }: ValueEditorProps) {
  const box = useRef<HTMLTextAreaElement>(null)
  const [problem, setProblem] = useState('')
  const lines = Math.min(initialText.split('\n').length, 12)

  useLayoutEffect(() => {
    box.current!.value = initialText
    box.current!.focus()
    if (lines === 1) box.current!.select()
  }, [])

  function save() {
    try {
      onSave(box.current!.value)
    } catch (error) {
      setProblem((error as Error).message)
    }
  }

  function onKeyDown(event: KeyboardEvent) {
    event.stopPropagation()
    if (event.key === 'Escape') onCancel()
    const savesOnEnter = event.ctrlKey || event.metaKey || (lines === 1 && !event.shiftKey)
    if (
      event.key === 'Enter' &&
      event.target === box.current &&
      savesOnEnter &&
      !event.isComposing
    ) {
      event.preventDefault()
      save()
    }
  }

  return (
    <div class="editor" onKeyDown={onKeyDown} onClick={(event) => event.stopPropagation()}>
      <textarea ref={box} rows={lines} aria-label={`Value of ${label}`} spellcheck={false} />
      {problem && (
        <p class="problem" role="alert">
          {problem}
        </p>
      )}
      <div class="actions">
        <button class="button primary" onClick={save}>
          Save
        </button>
        <button class="button" onClick={onCancel}>
          Cancel
        </button>
      </div>
    </div>
  )
}
