import type { Rule } from 'eslint'
import type { SpreadElement } from 'estree'
import { resultOrigin } from '../analysis/results.js'
import { findProperty, type Node } from '../analysis/syntax.js'

export const noResultSpread: Rule.RuleModule = {
  meta: {
    type: 'suggestion',
    docs: { description: "A query's result is not spread, which would read all of its fields" },
    schema: [],
    messages: {
      spread:
        'This reads every field of the result of {{origin}}, so a change to any of them, such as isFetching, causes an update. Name the fields that you use, or pass the result on whole.',
    },
  },

  create(context) {
    function check(node: Node, value: Node) {
      const origin = resultOrigin(context.sourceCode, value)
      if (!origin || origin.isList || !/Quer(y|ies)$/.test(origin.name)) return
      // Vue's result holds refs, and copying one does not read it.
      if (origin.framework === 'vue' || findProperty(origin.options, 'notifyOnChangeProps')) return
      context.report({ node, messageId: 'spread', data: { origin: origin.name } })
    }

    return {
      VariableDeclarator({ id, init }) {
        const last = id.type === 'ObjectPattern' ? id.properties.at(-1) : undefined
        if (init && last?.type === 'RestElement') check(last, init)
      },
      'ObjectExpression > SpreadElement, JSXSpreadAttribute'(node: SpreadElement) {
        check(node, node.argument)
      },
    }
  },
}
