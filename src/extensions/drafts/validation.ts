import { isEqual } from '../common/equality.js'
import { SchemaError, type SchemaIssue, type StandardSchema } from '../common/standard-schema.js'

type Issues = readonly SchemaIssue[]

/** `save()` was called on a value that its schema refuses. Nothing was sent. */
export class InvalidDraftError extends SchemaError {
  constructor(issues: Issues) {
    super('', issues)
    this.message = `The draft cannot be saved until its \`issues\` are mended: ${issues[0]?.message}`
  }
}

const none: Issues = []

/** Checks each value of a draft once. While an async schema is at work, the last issues stand. */
export class Validation {
  issues = none
  readonly #onLateChange: () => void
  #last?: { schema: StandardSchema; value: unknown; verdict: Issues | Promise<Issues> }

  constructor(onLateChange: () => void) {
    this.#onLateChange = onLateChange
  }

  check(schema: StandardSchema | undefined, value: unknown): Issues | Promise<Issues> {
    if (!schema || value === undefined) {
      this.#last = undefined
      return (this.issues = none)
    }
    if (this.#last?.schema === schema && this.#last.value === value) return this.#last.verdict
    const check = { schema, value, verdict: issuesOf(schema, value) }
    this.#last = check
    if (check.verdict instanceof Promise) {
      void check.verdict.then((issues) => {
        check.verdict = issues
        if (this.#last === check && this.#show(issues)) this.#onLateChange()
      })
    } else this.#show(check.verdict)
    return check.verdict
  }

  /** A schema that is made in render is new each time, so equal issues must not cause a render. */
  #show(issues: Issues): boolean {
    const isNew = !isEqual(gistOf(issues), gistOf(this.issues))
    if (isNew) this.issues = issues
    return isNew
  }
}

function issuesOf(schema: StandardSchema, value: unknown): Issues | Promise<Issues> {
  const read = (result: { issues?: Issues }): Issues => result.issues ?? none
  const asIssue = (error: unknown): Issues => [{ message: `The schema threw ${String(error)}` }]
  try {
    const result = schema['~standard'].validate(value)
    return 'then' in result ? Promise.resolve(result).then(read).catch(asIssue) : read(result)
  } catch (error) {
    return asIssue(error)
  }
}

function gistOf(issues: Issues): unknown {
  return Array.from(issues, ({ message, path = [] }) => [
    message,
    Array.from(path, (step) => (typeof step === 'object' ? step.key : step)),
  ])
}
