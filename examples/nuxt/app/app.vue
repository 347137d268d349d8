<template>
  <header>
    <h1>Notes</h1>
    <span class="badge">Freshet with Nuxt</span>
  </header>
  <NuxtPage />
</template>
