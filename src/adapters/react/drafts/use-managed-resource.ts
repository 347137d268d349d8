'use client'
import { useState } from 'react'
import { QueryClient } from '../../../core/index.js'
import { checkOption } from '../../../extensions/common/check-option.js'
import type { DraftOptions, DraftResult } from '../../../extensions/drafts/draft-options.js'
import { fetchJson, type FetchJsonInit } from '../../../extensions/requests/fetch-json.js'
import { useDraft } from './use-draft.js'

export interface ManagedResourceOptions<Data = unknown> extends Pick<
  DraftOptions<Data>,
  'save' | 'autosave' | 'schema' | 'identify' | 'enabled' | 'retry' | 'refetchInterval'
> {
  /** Where the JSON is fetched from. */
  url: string | URL
  /** For `fetchJson`: headers, credentials, and a `schema` that checks and types the data. */
  init?: Omit<FetchJsonInit<Data>, 'signal'>
}

export type ManagedResource<Data = unknown> = [
  data: Data | null,
  state: Omit<DraftResult<Data>, 'value' | 'update'> &
    Pick<DraftResult<Data>['query'], 'error' | 'isLoading'>,
  update: DraftResult<Data>['update'],
]

/** It is never mounted, so it follows neither focus nor the network, and must not wait for them. */
const createPrivateClient = () =>
  new QueryClient({
    defaultOptions: {
      queries: { gcTime: 0, networkMode: 'always', retry: false },
      mutations: { gcTime: 0, networkMode: 'always' },
    },
  })

/**
 * The short form of `useDraft`: fetches JSON on each mount, for editing, and keeps nothing after
 * unmount. It needs no provider.
 */
export function useManagedResource<Data = unknown>(
  source: string | URL | ManagedResourceOptions<Data>,
): ManagedResource<Data> {
  const isUrl = (value: unknown) =>
    (typeof value === 'string' && value !== '') || value instanceof URL
  const { url, init, ...options } = (
    isUrl(source) ? { url: source } : { ...(source as object) }
  ) as ManagedResourceOptions<Data>
  checkOption('useManagedResource', 'url', url, [isUrl, 'a string or a URL'])
  const [client] = useState(createPrivateClient)
  const { value, update, ...state } = useDraft<Data>(
    {
      ...options,
      queryKey: [String(url)],
      queryFn: ({ signal }) => fetchJson(url, { ...init, signal }),
    },
    client,
  )
  const { error, isLoading } = state.query
  return [value ?? null, { ...state, error, isLoading }, update]
}
