/** The part of Standard Schema (version 1) that `fetchJson` uses. Zod, Valibot and ArkType fit. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => Validation<Output> | Promise<Validation<Output>>
  }
}

type Validation<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] }

export interface SchemaIssue {
  readonly message: string
  readonly path?: ReadonlyArray<PropertyKey | { readonly key: PropertyKey }> | undefined
}

const issuesInMessage = 3

/** A reply was JSON, but not of the shape that its schema describes. */
export class SchemaError extends Error {
  override readonly name = 'SchemaError'
  readonly issues: readonly SchemaIssue[]

  constructor(url: string, issues: readonly SchemaIssue[]) {
    const named = Array.from(issues).slice(0, issuesInMessage).map(describeIssue)
    if (issues.length > named.length) named.push(`and ${issues.length - named.length} more`)
    super(`The reply from ${url} does not match its schema: ${named.join('; ')}`)
    this.issues = issues
  }
}

function describeIssue({ path = [], message }: SchemaIssue): string {
  const keys = Array.from(path, (step) => String(typeof step === 'object' ? step.key : step))
  return keys.length > 0 ? `${keys.join('.')}: ${message}` : message
}

export function isStandardSchema(value: unknown): boolean {
  return typeof (value as Partial<StandardSchema> | null)?.['~standard']?.validate === 'function'
}
