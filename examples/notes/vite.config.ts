import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'

export default defineConfig({
  plugins: [react()],
  // The service worker reads the list of files to keep from here.
  build: { manifest: 'build-manifest.json' },
  // For `npm run dev`, with `npm start` running in this folder.
  server: { proxy: { '/api': 'http://127.0.0.1:4400' } },
})
