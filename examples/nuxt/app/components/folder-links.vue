<script setup lang="ts">
import { useQuery } from 'freshet-query/vue'

defineProps<{ current: string }>()

const { data: folders, suspense } = useQuery(useNotesApi().foldersQuery)
onServerPrefetch(suspense)
</script>

<template>
  <nav aria-label="Folders">
    <NuxtLink
      v-for="{ slug, name, noteCount } in folders"
      :key="slug"
      :to="{ query: { folder: slug } }"
      :aria-current="slug === current ? 'page' : undefined"
    >
      {{ name }} <span class="count">{{ noteCount }}</span>
    </NuxtLink>
  </nav>
</template>
