/** A plain name as the first parameter, and then another parameter. */
const TWO_PARAMETERS = /^[^(=]*\(\s*([\w$]+)\s*(?:=[^,()]*)?,\s*[^\s)]/
/** What a compiler to ES5 makes of a second parameter with a default. */
const SECOND_ARGUMENT =
  /^[^(=]*\(\s*([\w$]+)\s*\)\s*\{\s*var [\w$]+\s*=\s*arguments\.length\s*>\s*1/

/**
 * Whether a query function is of react-query 2, which passed the key's parts and not a context.
 * `length` stops counting at the first default, as in `(key, page = 0)`, so the source must tell.
 */
export function takesKeyParts(queryFn: unknown): boolean {
  if (typeof queryFn !== 'function') return false
  if (queryFn.length > 1) return true
  const source = Function.prototype.toString.call(queryFn)
  const first = (TWO_PARAMETERS.exec(source) ?? SECOND_ARGUMENT.exec(source))?.[1]
  if (!first) return false
  // A function of version 3 may have a default too, as in `(context, limit = 10)`.
  const name = first.replaceAll('$', '\\$')
  const readsContext = `\\b${name}\\.(?:queryKey|pageParam|signal|meta)\\b|\\}\\s*=\\s*${name}\\b`
  return !new RegExp(readsContext).test(source)
}
