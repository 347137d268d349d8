<script lang="ts">
  import { launchAlways } from '../../../../devtools/production/launch.js'
  import Inspector from '../inspector.svelte'
  import type { DevtoolsOptions } from '../props.js'

  const props: DevtoolsOptions = $props()
</script>

<Inspector {...props} launch={launchAlways} />
