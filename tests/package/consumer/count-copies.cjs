// Counts the distinct focus managers and React contexts among the given entries.
const { load, print, specifiers } = require('./load.cjs')

async function countCopies() {
  const entries = await Promise.all(specifiers.map(load))
  const count = (name) => new Set(entries.map((entry) => entry[name]).filter(Boolean)).size
  return { focusManagers: count('focusManager'), contexts: count('QueryClientContext') }
}

print(countCopies())
