const months = 'JanFebMarAprMayJunJulAugSepOctNovDec'

// RFC 9110, section 5.6.7. `Date.parse` will not do: it takes the third form for local time, has
// its own idea of two-digit years, and finds a date in text such as "1.5".
const dateForms = [
  /^\w{3}, (?<day>\d\d) (?<month>\w{3}) (?<year>\d{4}) (?<time>\d\d:\d\d:\d\d) GMT$/,
  /^\w+day, (?<day>\d\d)-(?<month>\w{3})-(?<year>\d\d) (?<time>\d\d:\d\d:\d\d) GMT$/,
  /^\w{3} (?<month>\w{3}) (?<day>[ \d]\d) (?<time>\d\d:\d\d:\d\d) (?<year>\d{4})$/,
]

/** Rate limiters often send the time of their reset. No server asks for a wait of 31 years. */
const UNIX_SECONDS = 1e9

type DateParts = Record<'day' | 'month' | 'year' | 'time', string>

/** The wait that a reply's `Retry-After` asks for, in milliseconds (RFC 9110, section 10.2.3). */
export function parseRetryAfter(headers: Pick<Headers, 'get'>): number | undefined {
  const text = headers.get('retry-after') ?? ''
  const number = /^\s*\d+(\.\d+)?\s*$/.test(text) ? Number(text) : undefined
  if (number !== undefined && number < UNIX_SECONDS) return Math.ceil(number * 1000)
  const until = number === undefined ? parseHttpDate(text) : fromUnixTime(number)
  if (until === undefined) return undefined
  // The date is on the server's clock, and a user's may be hours off.
  const now = parseHttpDate(headers.get('date') ?? '') ?? Date.now()
  return Math.max(0, until - now)
}

function fromUnixTime(time: number): number {
  return time < UNIX_SECONDS * 1000 ? time * 1000 : time
}

function parseHttpDate(text: string): number | undefined {
  const parts = dateForms.map((form) => form.exec(text)?.groups).find(Boolean)
  if (!parts) return undefined
  const { day, month, year, time } = parts as DateParts
  const monthIndex = months.indexOf(month) / 3
  if (!Number.isInteger(monthIndex)) return undefined
  const fullYear = year.length === 2 ? expandYear(Number(year)) : Number(year)
  return Date.UTC(fullYear, monthIndex, Number(day), ...time.split(':').map(Number))
}

/** The latest year with these last digits that is at most 50 years ahead. */
function expandYear(lastDigits: number): number {
  const latest = new Date().getUTCFullYear() + 50
  return latest - ((latest - lastDigits) % 100)
}
