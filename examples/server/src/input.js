/** @import { Context } from 'hono' */
import { z } from 'zod'
import { ACCOUNTS } from './accounts.js'
import { Refusal } from './refusal.js'

/**
 * @param {string} name
 * @param {number} min
 * @param {number} max
 */
function wholeNumber(name, min, max) {
  const error = `"${name}" must be a whole number from ${min} to ${max}.`
  return z.coerce.number(error).int(error).min(min, error).max(max, error)
}

// SQLite would cut the text off at a NUL.
const text = z.string().refine((value) => !value.includes('\0'), 'Remove the NUL character.')

const editable = z.object({
  title: z
    .string('Give the note a title.')
    .trim()
    .min(1, 'Give the note a title.')
    .max(120, 'Shorten the title to 120 characters.')
    .pipe(text),
  body: text.max(20_000, 'Shorten the text to 20,000 characters.').optional(),
  folder: z.string().optional(),
  pinned: z.boolean().optional(),
})

export const newNote = editable.extend({
  id: z
    .string()
    .regex(/^[\w-]{1,64}$/, 'An id is 1 to 64 letters, digits, "-" or "_".')
    .optional(),
  authorId: z.int().optional(),
})

export const noteChanges = editable.partial().extend({ version: z.int().optional() })

export const feedRange = z.object({
  cursor: z
    .string()
    .regex(/^([01]-\d+)?$/, '"cursor" must be the nextCursor of an earlier reply.')
    .optional(),
  limit: wholeNumber('limit', 1, 200).default(20),
})

export const numberedRange = z.object({
  page: wholeNumber('page', 1, 1e6).default(1),
  size: wholeNumber('size', 1, 200).default(10),
})

export const exportRange = z.object({
  page: wholeNumber('page', 0, 1e6).default(0),
  size: wholeNumber('size', 1, 200).default(5),
})

export const authorIds = z
  .string()
  .regex(/^\d+(,\d+)*$/, '"ids" must be numbers with commas between them, such as 1,2,3.')
  .transform((ids) => ids.split(',').map(Number))
  .optional()

const accountIds = ACCOUNTS.map(({ id }) => id)

export const credentials = z.object({
  account: z.enum(accountIds, `"account" must be one of: ${accountIds.join(', ')}.`),
})

export const accountOptions = z.strictObject({
  tokenLifetimeMs: wholeNumber('tokenLifetimeMs', 1, 86_400_000).default(60_000),
})

export const settingsChanges = z
  .strictObject({
    latencyMs: wholeNumber('latencyMs', 0, 60_000),
    failureRate: z.number().refine((rate) => rate >= 0 && rate <= 1, '"failureRate" is 0 to 1.'),
    refusesWrites: z.boolean('"refusesWrites" is true or false.'),
  })
  .partial()

/**
 * @template Value
 * @param {z.ZodType<Value>} schema
 * @param {unknown} input
 */
export function parse(schema, input) {
  const { success, data, error } = schema.safeParse(input)
  if (success) return data
  const fields = Object.fromEntries(error.issues.map((it) => [it.path.join('.'), it.message]))
  const sentences = error.issues.map(({ code, path, message }) =>
    code === 'invalid_type' && message.startsWith('Invalid')
      ? `${path.join('.') || 'The body'}: ${message}.`
      : message,
  )
  throw new Refusal(400, sentences.join(' '), { fields })
}

/**
 * @template Value
 * @param {z.ZodType<Value>} schema
 * @param {Context} context
 */
export async function parseBody(schema, context) {
  const body = await context.req.json().catch(() => {
    throw new Refusal(400, 'The body is not JSON. Send a JSON object.')
  })
  return parse(schema, body)
}
