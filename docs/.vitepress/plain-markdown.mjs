// The pages are also read in the repository and the tarball, so they use no syntax of VitePress's own.
import { posix } from 'node:path'

const labelledBlocks = /(?:^```.*\[.+\]\n(?:(?!```).*\n)*```\n\n?){2,}/gm

/** Code blocks in a row that have a `[label]` become tabs. */
function groupTabs(state) {
  state.src = state.src.replace(labelledBlocks, (blocks) => `::: code-group\n${blocks}:::\n\n`)
}

/** The site has only docs/, so a link to the rest of the repository becomes text with its path. */
function unlinkRepository({ tokens, env }) {
  const folder = posix.join('docs', posix.dirname(env.relativePath ?? ''))
  for (const { children } of tokens) {
    for (const [at, open] of (children ?? []).entries()) {
      const href = open.type === 'link_open' && open.attrGet('href')
      if (!href || !href.startsWith('../')) continue
      const path = posix.join(folder, href)
      if (path.startsWith('docs/')) continue
      const close = children.slice(at).find(({ type }) => type === 'link_close')
      const isNamed = children[at + 1].content.includes(path)
      Object.assign(open, { type: 'text', content: '' })
      Object.assign(close, { type: 'text', content: isNamed ? '' : ` (${path} in the repository)` })
    }
  }
}

export function plainMarkdown(markdown) {
  markdown.core.ruler.after('normalize', 'group-tabs', groupTabs)
  markdown.core.ruler.push('unlink-repository', unlinkRepository)
  // Vue would evaluate the `{{ … }}` of a JSX attribute.
  markdown.renderer.rules.code_inline = (tokens, at) =>
    `<code v-pre>${markdown.utils.escapeHtml(tokens[at].content)}</code>`
}
