import { completeKey } from './rules/complete-key.js'
import { noResultInDeps } from './rules/no-result-in-deps.js'
import { noResultSpread } from './rules/no-result-spread.js'
import { queryFnReturns } from './rules/query-fn-returns.js'
import { stableClient } from './rules/stable-client.js'

/** A rule, described without ESLint's own types, which an app may not have installed. */
export interface LintRule {
  create(context: object): {}
}

/** The plugin, for a flat config. */
export interface LintPlugin {
  meta: { name: string; namespace: string }
  rules: Record<string, LintRule>
  configs: {
    /** Turns on every rule, under the prefix `freshet/`. `no-result-spread` only warns. */
    recommended: {
      name: string
      plugins: { freshet: Pick<LintPlugin, 'meta' | 'rules'> }
      rules: Record<string, 'error' | 'warn'>
    }
  }
}

/** The plugin's name. The named exports let `require('freshet-query/eslint')` be the plugin too. */
export const meta: LintPlugin['meta'] = { name: 'freshet-query/eslint', namespace: 'freshet' }

/** The rules, by name. */
export const rules: LintPlugin['rules'] = {
  'complete-key': completeKey,
  'no-result-in-deps': noResultInDeps,
  'no-result-spread': noResultSpread,
  'query-fn-returns': queryFnReturns,
  'stable-client': stableClient,
}

/** Configs to put in `eslint.config.js`. */
export const configs: LintPlugin['configs'] = {
  recommended: {
    name: 'freshet/recommended',
    // ESLint refuses two different objects under one prefix, so this is the default export itself.
    get plugins() {
      return { freshet: plugin }
    },
    rules: {
      'freshet/complete-key': 'error',
      'freshet/no-result-in-deps': 'error',
      'freshet/no-result-spread': 'warn',
      'freshet/query-fn-returns': 'error',
      'freshet/stable-client': 'error',
    },
  },
}

const plugin: LintPlugin = { meta, rules, configs }

export default plugin
