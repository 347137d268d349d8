import type { Rule } from 'eslint'
import { resultOrigin } from '../analysis/results.js'
import { calledName, unwrap } from '../analysis/syntax.js'

const hookWithDependencies = /^use(Callback|Memo|ImperativeHandle|\w*Effect)$/

export const noResultInDeps: Rule.RuleModule = {
  meta: {
    type: 'problem',
    docs: { description: "A dependency array holds a result's fields, not the whole result" },
    schema: [],
    messages: {
      whole:
        'The result of {{origin}} does not keep its identity between renders, so {{hook}} runs again when nothing that it uses has changed. Use and list single fields, such as {{name}}.{{field}}.',
      list: 'The array from {{origin}} does not keep its identity between renders, so {{hook}} runs again when nothing that it uses has changed. Pick what it uses with the combine option.',
    },
  },

  create(context) {
    const source = context.sourceCode
    return {
      CallExpression(call) {
        const hook = calledName(call)
        const last = call.arguments.at(-1)
        const dependencies = last && unwrap(last)
        if (!hookWithDependencies.test(hook) || dependencies?.type !== 'ArrayExpression') return
        for (const node of dependencies.elements) {
          const origin = node && resultOrigin(source, node)
          if (!origin?.framework?.endsWith('react')) continue
          const field = origin.name === 'useMutation' ? 'mutate' : 'data'
          context.report({
            node: node!,
            messageId: origin.isList ? 'list' : 'whole',
            data: { hook, origin: origin.name, name: source.getText(node!), field },
          })
        }
      },
    }
  },
}
