// Cloning an error drops its status and all its other fields, and some errors cannot be cloned.
import { CancelledError } from '../../core/index.js'
import { isObject } from '../../core/toolkit.js'
import { statusOf } from '../../extensions/common/failures.js'
import { HttpError } from '../../extensions/requests/fetch-json.js'

const DEEPEST_CAUSE = 3

/** Where clients put the server's reply. Their other objects may hold the request's credentials. */
const replyFields = ['body', 'data', 'error', 'errors', 'issues']

/** An error as plain data, for another tab or a later page. */
export interface PortableError {
  name: string
  message: string
  fields: Record<string, unknown>
  cause?: PortableError
}

function asJson(value: unknown): unknown {
  try {
    return JSON.parse(JSON.stringify(value))
  } catch {
    return undefined
  }
}

export function toPortable(error: unknown, depth = 0): PortableError {
  if (!isObject(error)) return { name: 'Error', message: String(error), fields: {} }
  const { name = 'Error', message = 'The write failed.', cause, response } = error
  const own = Object.entries(error).filter(
    ([field, value]) => field !== 'stack' && (!isObject(value) || replyFields.includes(field)),
  )
  const reply = isObject(response) && { response: { status: response.status, data: response.data } }
  const all = Object.entries({ status: statusOf(error), ...Object.fromEntries(own), ...reply })
  const fields = all.map(([field, value]) => [field, asJson(value)])
  return {
    name: error instanceof CancelledError ? 'CancelledError' : String(name),
    message: String(message),
    fields: Object.fromEntries(fields.filter(([, value]) => value !== undefined)),
    ...(cause !== undefined && depth < DEEPEST_CAUSE && { cause: toPortable(cause, depth + 1) }),
  }
}

/** The library's own errors get their class back. */
export function fromPortable({ name, message, fields, cause }: PortableError): Error {
  if (name === 'CancelledError') return new CancelledError()
  const error = new Error(message)
  if (name === 'HttpError') Object.setPrototypeOf(error, HttpError.prototype)
  return Object.assign(error, fields, { name }, cause && { cause: fromPortable(cause) })
}
