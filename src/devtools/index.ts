import type { QueryClient } from '../core/index.js'
import { launchInDevelopment } from './launch.js'
import { mountWith, type DevtoolsOptions } from './mount.js'
import { Mountable, type TanstackQueryDevtoolsConfig } from './mountable.js'

export * from './common-exports.js'

/** Shows the inspector, and returns a function that removes it. Inert in production. */
export function mountDevtools(client: QueryClient, options?: DevtoolsOptions): () => void {
  return mountWith(launchInDevelopment, client, options)
}

/** The floating inspector, under TanStack Query's name. Inert in production. */
export class TanstackQueryDevtools extends Mountable {
  constructor(config: TanstackQueryDevtoolsConfig) {
    super(launchInDevelopment, 'floating', config)
  }
}

/** The embedded panel, under TanStack Query's name. Inert in production. */
export class TanstackQueryDevtoolsPanel extends Mountable {
  constructor(config: TanstackQueryDevtoolsConfig) {
    super(launchInDevelopment, 'embedded', config)
  }
}
