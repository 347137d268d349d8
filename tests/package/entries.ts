import manifest from '../../package.json' with { type: 'json' }

const filesOf = (target: unknown): string[] =>
  typeof target === 'string' ? [target] : Object.values(target as object).flatMap(filesOf)

/** Every entry in `exports`. `family` is the first part of its path: an adapter, or `persist`. */
export const entries = Object.entries(manifest.exports)
  .filter(([subpath]) => subpath !== './package.json')
  .map(([subpath, target]) => ({
    subpath,
    specifier: manifest.name + subpath.slice(1),
    family: subpath.split('/')[1],
    files: [...new Set(filesOf(target))],
    isEsmOnly: !('require' in (target as object)),
  }))

export { manifest }
