// Prints each entry's export names, or why it does not load.
const { load, print, specifiers } = require('./load.cjs')

async function listExports() {
  const listing = {}
  for (const specifier of specifiers) {
    listing[specifier] = await load(specifier).then(
      (entry) => ({
        names: Object.keys(entry)
          .filter((name) => name !== '__esModule')
          .sort(),
      }),
      (error) => ({ error: error.message }),
    )
  }
  return listing
}

print(listExports())
