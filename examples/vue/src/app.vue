<script setup lang="ts">
import { useQuery } from 'freshet-query/vue'
import { computed, ref } from 'vue'
import { getFolders } from '../../common/api'
import AllNotes from './all-notes.vue'
import FolderNotes from './folder-notes.vue'
import QueryStatus from './query-status.vue'

const {
  data: folders,
  error,
  refetch,
} = useQuery({
  queryKey: ['folders'],
  queryFn: ({ signal }) => getFolders(signal),
})

const picked = ref<string>()
const slug = computed(() => picked.value ?? folders.value?.[0]?.slug)
</script>

<template>
  <header>
    <h1>Notes</h1>
    <span class="badge">Freshet with Vue</span>
  </header>
  <main>
    <nav aria-label="Folders">
      <h2>Folders</h2>
      <QueryStatus v-if="error || !folders" :error @retry="refetch()" />
      <ul v-else>
        <li v-for="folder in folders" :key="folder.id">
          <button :aria-pressed="folder.slug === slug" @click="picked = folder.slug">
            {{ folder.name }} <span class="count">{{ folder.noteCount }}</span>
          </button>
        </li>
        <li>
          <button :aria-pressed="slug === 'missing'" @click="picked = 'missing'">
            Missing folder
          </button>
        </li>
      </ul>
    </nav>
    <FolderNotes :slug />
    <AllNotes />
  </main>
</template>
