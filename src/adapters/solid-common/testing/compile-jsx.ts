import { fileURLToPath } from 'node:url'
import { transformAsync } from '@babel/core'

/** Compiles Solid's JSX, and leaves any types for the next tool. */
export async function compileJsx(major: 1 | 2, source: string, filename: string, options = {}) {
  const compiler =
    major === 1
      ? { presets: [['babel-preset-solid', options]] }
      : { plugins: [['@solidjs/babel-plugin', { moduleName: '@solidjs/web', ...options }]] }
  const { code, map } = await transformAsync(source, {
    filename,
    cwd: fileURLToPath(new URL('.', import.meta.url)),
    sourceMaps: true,
    parserOpts: { plugins: ['jsx', 'typescript'] },
    ...compiler,
  })
  return { code, map }
}
