<script lang="ts">
  import { onDestroy, untrack } from 'svelte'
  import type { Inspector, Launch } from '../../../devtools/inspector.js'
  import { clientAccessor } from '../context.js'
  import type { DevtoolsOptions } from './props.js'

  const { launch, client, ...options }: DevtoolsOptions & { launch: Launch } = $props()

  const first = untrack(() => client)
  const fallback = first ? () => first : clientAccessor()
  let parent: HTMLElement
  let inspector: Inspector | undefined

  $effect(() => {
    const settings = { ...options, client: client ?? fallback() }
    untrack(() => {
      if (inspector) inspector.update(settings)
      else inspector = launch('floating', parent, settings)
    })
  })
  onDestroy(() => inspector?.unmount())
</script>

<div bind:this={parent} style:display="contents"></div>
