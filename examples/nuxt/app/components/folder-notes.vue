<script setup lang="ts">
import { useMutation, useQuery } from 'freshet-query/vue'

const props = defineProps<{ slug: string }>()
const { folderNotesQuery, addNote } = useNotesApi()

const { data: notes, error, suspense } = useQuery(() => folderNotesQuery(props.slug))
onServerPrefetch(suspense)
// An error does not travel: the browser starts out loading, and the server's HTML must match that.
const failure = computed(() => (import.meta.server ? null : error.value))

const title = ref('')
const add = reactive(useMutation({ ...addNote, onSuccess: () => (title.value = '') }))
</script>

<template>
  <section aria-label="Folder notes">
    <h2>In this folder</h2>
    <form @submit.prevent="add.mutate({ title, folder: slug })">
      <input v-model="title" aria-label="Title" placeholder="Title of a new note" />
      <button :disabled="add.isPending">Add note</button>
    </form>
    <p v-if="add.error" role="alert">{{ add.error.message }}</p>
    <ul v-if="notes">
      <li v-for="note in notes" :key="note.id">{{ note.title }}</li>
    </ul>
    <p v-else-if="failure" role="alert">{{ failure.message }}</p>
    <p v-else role="status">Loading…</p>
  </section>
</template>
