// Keeps the app's own files, so that it opens with no network. Its data is Freshet's job.
// Each build registers this script under a new query string, and so gets a cache of its own.
const PREFIX = 'freshet-notes'
const CACHE = PREFIX + location.search

async function storeBuild() {
  const manifest = await (await fetch('/build-manifest.json')).json()
  const files = Object.values(manifest).flatMap(({ file, css = [] }) => [file, ...css])
  const cache = await caches.open(CACHE)
  await cache.addAll(['/', '/icon.svg', ...new Set(files)])
  await skipWaiting()
}

async function dropOlderBuilds() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE)
  await Promise.all(older.map((name) => caches.delete(name)))
}

async function fromNetworkElseCache(request) {
  try {
    return await fetch(request)
  } catch {
    const stored = await caches.match(request.mode === 'navigate' ? '/' : request.url)
    return stored ?? Response.error()
  }
}

addEventListener('install', (event) => event.waitUntil(storeBuild()))
addEventListener('activate', (event) => event.waitUntil(dropOlderBuilds()))
addEventListener('fetch', (event) => {
  const isData = new URL(event.request.url).pathname.startsWith('/api/')
  if (!isData) event.respondWith(fromNetworkElseCache(event.request))
})
