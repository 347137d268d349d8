import { noop, type QueryClient } from '../../core/index.js'
import { type AnyMutation, contextOf } from '../../core/hooks.js'
import { guarded } from '../../core/toolkit.js'
import { SessionEndedError } from '../common/session-members.js'
import type { SchemaIssue } from '../common/standard-schema.js'
import { DraftConflictError } from './conflicts.js'
import type { Edits } from './edits.js'
import {
  buildSave,
  isReplaceable,
  type SaveOptions,
  saveOptionsFor,
  type SaveSettings,
  withdraw,
} from './save-mutation.js'
import { InvalidDraftError } from './validation.js'

/** A draft, as its saves see it. */
interface Subject {
  options(): SaveSettings
  isOver(): boolean
  /** The current edits. Throws if there are none yet. */
  edits(): Edits
  validate(value: unknown): readonly SchemaIssue[] | Promise<readonly SchemaIssue[]>
  onSend(sent: Edits, writeId: string | undefined): void
  onReply(sent: Edits, reply: unknown, wasReset: boolean): void
  onEnd(sent: Edits, failure?: { error: unknown }): void
  onChange(): void
}

interface Save {
  sent: Edits
  outcome: Promise<unknown>
  mutation?: AnyMutation
  hasReply?: boolean
  wasReset?: boolean
  /** The save that waits for this one. */
  next?: Promise<unknown>
  /** The save that has taken its place. */
  successor?: Promise<unknown>
}

/** Sends a draft's saves one at a time, since two at once could reach the server in either order. */
export class Saver {
  error: unknown = null
  readonly #client: QueryClient
  readonly #draft: Subject
  #running?: Save

  constructor(client: QueryClient, draft: Subject) {
    this.#client = client
    this.#draft = draft
  }

  get isSaving(): boolean {
    return !!this.#running
  }

  get awaitsReply(): boolean {
    return !!this.#running && !this.#running.hasReply
  }

  /** Whether another save would have to wait. */
  get isBusy(): boolean {
    return !!this.#running && !isReplaceable(this.#running.mutation)
  }

  save(): Promise<unknown> {
    const outcome = this.#join()
    // `saveError` shows a failure, so `onClick={save}` need not handle it.
    outcome.catch(noop)
    return outcome
  }

  onReset(): void {
    this.error = null
    if (this.#running) this.#running.wasReset = true
  }

  #join(): Promise<unknown> {
    if (this.#draft.isOver()) return Promise.reject(new SessionEndedError())
    const running = this.#running
    if (!running) return this.#start()
    const { mine } = this.#draft.edits()
    if (mine === running.sent.mine) return running.outcome
    if (!this.isBusy && !(this.#draft.validate(mine) instanceof Promise)) return this.#start()
    const again = (): Promise<unknown> => this.save()
    return (running.next ??= running.outcome.then(again, again))
  }

  #start(): Promise<unknown> {
    try {
      const sent = this.#draft.edits()
      const options = saveOptionsFor(this.#client, this.#draft.options(), sent.base)
      if (sent.conflicts.length > 0) throw new DraftConflictError(sent.conflicts)
      const verdict = this.#draft.validate(sent.mine)
      if (!(verdict instanceof Promise)) refuseIssues(verdict)

      const replaced = this.#running
      let finish!: (outcome: Promise<unknown>) => void
      const save: Save = { sent, outcome: new Promise((resolve) => (finish = resolve)) }
      this.#running = save
      this.error = null
      const send = (): Promise<unknown> => this.#send(save, options)
      const sending = verdict instanceof Promise ? verdict.then(refuseIssues).then(send) : send()
      finish(this.#see(save, sending))
      if (replaced) {
        replaced.successor = save.outcome
        withdraw(this.#client, replaced.mutation!)
      }
      return save.outcome
    } catch (error) {
      this.error = error
      return Promise.reject(error)
    } finally {
      this.#draft.onChange()
    }
  }

  /** Sees a save through to its end. */
  async #see(save: Save, sending: Promise<unknown>): Promise<unknown> {
    let failure: { error: unknown } | undefined
    try {
      return await sending
    } catch (error) {
      if (this.#running !== save) return save.successor
      this.error = error
      failure = { error }
      throw error
    } finally {
      if (this.#running === save) {
        this.#running = undefined
        if (!this.#draft.isOver()) this.#draft.onEnd(save.sent, failure)
      }
    }
  }

  async #send(save: Save, options: SaveOptions): Promise<unknown> {
    if (this.#draft.isOver()) throw new SessionEndedError()
    const { sent } = save
    const onReply = (reply: unknown): void => {
      if (save.hasReply || this.#draft.isOver()) return
      // Not marked first: until the cache has the reply, the draft must not catch up with it.
      guarded(() => this.#draft.onReply(sent, reply, !!save.wasReset))
      save.hasReply = true
      this.#draft.onChange()
    }
    save.mutation = buildSave(this.#client, options, sent.base, onReply)
    this.#draft.onSend(sent, contextOf(save.mutation).idempotencyKey)
    const reply: unknown = await save.mutation.execute(sent.mine)
    // Another tab may have sent it, and told this one.
    onReply(reply)
    return reply ?? sent.mine
  }
}

function refuseIssues(issues: readonly SchemaIssue[]): void {
  if (issues.length > 0) throw new InvalidDraftError(issues)
}
