/** A TanStack Query package, and the entries of ours that stand in for it. */
export interface Replacement {
  name: string
  /** Our entry for each of its subpaths. `.` is the package itself. */
  entries: Record<string, string>
  /** The major versions whose API those entries have, oldest first. Before 1, a minor is one. */
  majors: Array<number | `0.${number}`>
  /** Whether apps augment `Register` through it. */
  hasRegister: boolean
  /** The framework that it binds, as our peer dependency names it. */
  framework?: Framework
}

export interface Framework {
  name: string
  range: string
}

export const library = 'freshet-query'
export const peerCore = '@tanstack/query-core'

type Details = Partial<Omit<Replacement, 'name'>>

function replace(name: string, entry: string, details: Details = {}): Replacement {
  const entries = Object.entries({ '.': entry, ...details.entries })
  return {
    name: `@tanstack/${name}`,
    majors: [5],
    hasRegister: false,
    ...details,
    entries: Object.fromEntries(entries.map(([subpath, path]) => [subpath, library + path])),
  }
}

function adapter(name: string, entry: string, framework: Framework, details?: Details) {
  return replace(name, entry, { hasRegister: true, framework, ...details })
}

function devtools(name: string, entry: string, details?: Details) {
  const entries = { './production': `${entry}/production`, ...details?.entries }
  return replace(name, entry, { ...details, entries })
}

export const replacements: Replacement[] = [
  replace('query-core', '', { hasRegister: true }),
  replace('query-persist-client-core', '/persist'),
  replace('query-sync-storage-persister', '/persist'),
  replace('query-async-storage-persister', '/persist'),
  replace('query-broadcast-client-experimental', '/persist'),
  // This one has no inert build: whoever imports it decides when it shows.
  replace('query-devtools', '/devtools/production'),

  adapter('react-query', '/react', { name: 'react', range: '^18 || ^19' }),
  replace('react-query-persist-client', '/react/persist'),
  replace('react-query-next-experimental', '/react/stream'),
  devtools('react-query-devtools', '/react/devtools', {
    entries: { './build/modern/production.js': '/react/devtools/production' },
  }),

  adapter('preact-query', '/preact', { name: 'preact', range: '^10 || ^11' }),
  replace('preact-query-persist-client', '/preact/persist'),
  devtools('preact-query-devtools', '/preact/devtools', {
    entries: { './build/modern/production.js': '/preact/devtools/production' },
  }),

  adapter('vue-query', '/vue', { name: 'vue', range: '^3.4' }),
  devtools('vue-query-devtools', '/vue/devtools', { majors: [5, 6] }),

  adapter('solid-query', '/solid-v1', { name: 'solid-js', range: '^1.8' }),
  replace('solid-query-persist-client', '/solid-v1/persist'),
  devtools('solid-query-devtools', '/solid-v1/devtools'),

  adapter('lit-query', '/lit', { name: 'lit', range: '^2.8 || ^3' }, { majors: ['0.2'] }),

  // Version 5 of these is built on stores, and 6 on runes, as ours is.
  adapter('svelte-query', '/svelte', { name: 'svelte', range: '^5.25' }, { majors: [6] }),
  replace('svelte-query-persist-client', '/svelte/persist', { majors: [6] }),
  devtools('svelte-query-devtools', '/svelte/devtools', { majors: [6] }),

  adapter(
    'angular-query-experimental',
    '/angular',
    { name: '@angular/core', range: '>=19' },
    {
      entries: {
        './inject-queries-experimental': '/angular',
        './devtools': '/angular/devtools',
        './devtools/production': '/angular/devtools/production',
        './devtools-panel': '/angular/devtools',
        './devtools-panel/production': '/angular/devtools/production',
      },
    },
  ),
]

export function replacementFor(name: string): Replacement | undefined {
  return replacements.find((replacement) => replacement.name === name)
}

/** High enough for any caret range that a third-party package asks for, and never a real release. */
export function shimVersion({ majors }: Replacement): string {
  const newest = majors.at(-1)
  return typeof newest === 'string' ? `${newest}.999` : `${newest}.999.0`
}
