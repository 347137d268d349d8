/** A Standard Schema that refuses an empty title. */
export const needsTitle = {
  '~standard': {
    validate: ({ title }: any) => ({ issues: title ? undefined : [{ message: 'Empty' }] }),
  },
}
