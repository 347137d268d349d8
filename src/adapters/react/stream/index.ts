export { ReactQueryStreamedHydration } from './streamed-hydration.js'
export type { ReactQueryStreamedHydrationProps } from './streamed-hydration.js'
