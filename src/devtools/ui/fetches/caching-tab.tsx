/** @jsxRuntime classic */
/** @jsx h */
import type { PrefixUsage } from '../../recording/cache-usage.js'
import { formatDuration } from '../formats.js'
import { useSession } from '../session.js'
import { Fragment, h } from '../vendor.js'
import { codeColumn, countColumn } from '../widgets/columns.js'
import { IconButton } from '../widgets/icons.js'
import { ListView } from '../widgets/list-view.js'
import type { Column } from '../widgets/table.js'

const readsOf = ({ fresh, stale, missing }: PrefixUsage) => fresh + stale + missing
const shareOf = (count: number, usage: PrefixUsage) => (100 * count) / (readsOf(usage) || 1)

const figures: Column<PrefixUsage>[] = [
  {
    ...countColumn('Fresh', ({ fresh }) => fresh),
    hint: 'Reads that found data within their staleTime.',
  },
  {
    ...countColumn('Stale', ({ stale }) => stale),
    hint: 'Reads that found older or invalidated data. They show it at once, and by default refetch.',
  },
  {
    ...countColumn('No data', ({ missing }) => missing),
    hint: 'Reads that found nothing to show, and had to wait. Several may share one fetch.',
  },
  {
    title: 'Reads with data',
    hint: 'Fresh and stale reads, as a share of all reads.',
    width: 'minmax(120px, 2fr)',
    class: 'minor',
    sortBy: (usage) => shareOf(usage.fresh + usage.stale, usage),
    cell: (usage) => (
      <span class="share">
        <span class="number">
          {readsOf(usage) ? `${Math.round(shareOf(usage.fresh + usage.stale, usage))}%` : '–'}
        </span>
        <span class="meter">
          <span class="fresh" style={{ width: `${shareOf(usage.fresh, usage)}%` }} />
          <span class="stale" style={{ width: `${shareOf(usage.stale, usage)}%` }} />
        </span>
      </span>
    ),
  },
  {
    ...countColumn('Fetches', ({ fetches }) => fetches),
    width: 'minmax(76px, 84px)',
    hint: 'Fetches that began, for any reason: a read, a prefetch, an invalidation, focus or polling.',
  },
  {
    ...countColumn('Retries', ({ retries }) => retries),
    class: 'number minor',
    hint: 'Further attempts of those fetches, after one had failed.',
  },
  {
    title: 'Median reply',
    hint: 'The median time of the last 200 attempts that succeeded.',
    width: '100px',
    class: 'number minor',
    sortBy: (usage) => usage.medianMs ?? -1,
    cell: ({ medianMs }) => (medianMs === undefined ? '–' : formatDuration(medianMs)),
  },
]

const prefixOf = (usage: PrefixUsage) => usage.prefix
const columns = [{ ...codeColumn('Key prefix', prefixOf), width: 'minmax(80px, 2fr)' }, ...figures]

export function CachingTab({ onClear }: { onClear: () => void }) {
  return (
    <Fragment>
      <p class="banner muted">
        A read is a component starting to use a key. It finds fresh data, stale data or no data.
        Select a row to see what each figure counts.
      </p>
      <ListView
        nouns={['prefix', 'prefixes']}
        rows={useSession().usage.byPrefix()}
        columns={columns}
        initialSorting={{ title: 'Fetches', isDescending: true }}
        idOf={prefixOf}
        titleOf={prefixOf}
        tools={<IconButton icon="clear" label="Clear the recording" onClick={onClear} />}
        details={(usage) => (
          <dl class="figures">
            {figures.map(({ title, hint, cell }) => (
              <div key={title}>
                <dt>{title}</dt>
                <dd>{cell(usage)}</dd>
                <dd class="muted">{hint}</dd>
              </div>
            ))}
          </dl>
        )}
      >
        Each read and each fetch is counted here, under the first part of its key.
      </ListView>
    </Fragment>
  )
}
