import * as peer from '@tanstack/react-query'
import { QueryClient, shareByIdentity, useQuery } from 'freshet-query/react'
import { note } from '../support/client.mjs'
import { rowList } from '../support/row-list.mjs'
import { expectSame, range } from '../support/trial.mjs'

async function addRowOnTop(count, library, options) {
  let size = count
  const queryFn = async () => range(size).map((place) => note(size - place))
  const list = rowList(library, { queryKey: ['rows'], queryFn, ...options })
  await list.load()
  return {
    async run() {
      size++
      void list.client.refetchQueries()
      await list.until((rows) => rows.length === size)
      return list.renders
    },
    check: () => expectSame('the first row', list.texts()[0], `${size}: 0`),
    dispose: list.dispose,
  }
}

export default {
  title: 'A refetch adds a row on top of 10,000 memoised rows, against the peer',
  browser: true,
  metric: 'count',
  unit: 'renders',
  target: 10_000,
  warmUps: 0,
  samples: 1,
  subject: ({ scaled }) =>
    addRowOnTop(
      scaled(10_000),
      { QueryClient, useQuery },
      { structuralSharing: shareByIdentity() },
    ),
  baseline: ({ scaled }) => addRowOnTop(scaled(10_000), peer),
}
