import type { QueryClient } from '../../core/index.js'
import { launchAlways } from './launch.js'
import { mountWith, type DevtoolsOptions } from '../mount.js'
import { Mountable, type TanstackQueryDevtoolsConfig } from '../mountable.js'

export * from '../common-exports.js'

/** Shows the inspector, and returns a function that removes it. Works in every build. */
export function mountDevtools(client: QueryClient, options?: DevtoolsOptions): () => void {
  return mountWith(launchAlways, client, options)
}

/** The floating inspector, under TanStack Query's name. Works in every build. */
export class TanstackQueryDevtools extends Mountable {
  constructor(config: TanstackQueryDevtoolsConfig) {
    super(launchAlways, 'floating', config)
  }
}

/** The embedded panel, under TanStack Query's name. Works in every build. */
export class TanstackQueryDevtoolsPanel extends Mountable {
  constructor(config: TanstackQueryDevtoolsConfig) {
    super(launchAlways, 'embedded', config)
  }
}
