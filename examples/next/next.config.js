import { fileURLToPath } from 'node:url'

// The root holds the examples' style sheet. Next.js would guess a wider one from other lock files.
export default { turbopack: { root: fileURLToPath(new URL('..', import.meta.url)) } }
