<script setup lang="ts">
import { useQuery } from 'freshet-query/vue'
import { getFolderNotes } from '../../common/api'
import NoteForm from './note-form.vue'
import QueryStatus from './query-status.vue'

const props = defineProps<{ slug: string | undefined }>()

// A dependent query: there is no slug until the folders have loaded.
const {
  data: notes,
  error,
  refetch,
} = useQuery({
  queryKey: ['notes', 'in-folder', () => props.slug],
  queryFn: ({ signal }) => getFolderNotes(props.slug!, signal),
  enabled: () => props.slug !== undefined,
})
</script>

<template>
  <section aria-label="Folder notes">
    <h2>In this folder</h2>
    <NoteForm :folder="slug" />
    <QueryStatus v-if="error || !notes" :error @retry="refetch()" />
    <ul v-else>
      <li v-for="note in notes" :key="note.id">{{ note.title }}</li>
    </ul>
  </section>
</template>
