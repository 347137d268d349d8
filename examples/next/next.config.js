import { fileURLToPath } from 'node:url'

// The repository has other lock files, from which Next.js would guess a wider root.
export default { turbopack: { root: fileURLToPath(new URL('.', import.meta.url)) } }
