export default defineNuxtConfig({
  compatibilityDate: '2026-05-01',
  telemetry: false,
  devtools: { enabled: false },
  css: ['~~/../common/linked-pages.css'],
  app: {
    head: {
      title: 'Notes: Freshet with Nuxt',
      htmlAttrs: { lang: 'en' },
      link: [{ rel: 'icon', href: 'data:,' }],
    },
  },
  runtimeConfig: { public: { notesApi: '' } },
  // The build exports a request listener, which start.js serves.
  nitro: { preset: 'node-listener', serveStatic: true },
})
