<script setup lang="ts">
const route = useRoute()
const slug = computed(() => String(route.query.folder ?? 'inbox'))
</script>

<template>
  <main>
    <FolderLinks :current="slug" />
    <FolderNotes :slug />
  </main>
</template>
