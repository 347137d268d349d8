import query from '@tanstack/eslint-plugin-query'
import parser from '@typescript-eslint/parser'

export default [
  ...query.configs['flat/recommended'],
  { files: ['lint/*.ts'], languageOptions: { parser, parserOptions: { projectService: true } } },
]
