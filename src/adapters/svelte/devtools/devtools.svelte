<script lang="ts">
  import { launchInDevelopment } from '../../../devtools/launch.js'
  import Inspector from './inspector.svelte'
  import type { DevtoolsOptions } from './props.js'

  const props: DevtoolsOptions = $props()
</script>

<Inspector {...props} launch={launchInDevelopment} />
