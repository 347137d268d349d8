/** @jsxRuntime classic */
/** @jsx h */
import { noop, type Query } from '../../../core/index.js'
import { useRedraw, useSession } from '../session.js'
import { h, useState } from '../vendor.js'

const plainError = { name: 'Error', initializer: () => new Error('Forced from the devtools') }

export function QueryActions({ query }: { query: Query }) {
  const { client, settings, simulations } = useSession()
  const [errorIndex, setErrorIndex] = useState(0)
  const redraw = useRedraw()
  const errorTypes = [plainError, ...(settings.errorTypes ?? [])]
  // By identity, since a key would miss an entry that has a hash function of its own.
  const only = { predicate: (other: Query) => other === query }
  const isLoading = simulations.isLoading(query)
  const isFailing = simulations.isFailing(query)

  function action(name: string, run: () => unknown) {
    function onClick() {
      simulations.restore(query)
      run()
    }
    return (
      <button class="button" onClick={onClick}>
        {name}
      </button>
    )
  }

  function forceError() {
    const { initializer } = errorTypes[errorIndex] ?? plainError
    simulations.forceError(query, initializer(query))
  }

  return (
    <div class="actions" onClick={() => redraw()}>
      {action('Refetch', () => query.fetch(undefined, { cancelRefetch: true }).catch(noop))}
      {action('Invalidate', () => client.invalidateQueries(only))}
      {action('Reset', () => client.resetQueries(only))}
      {action('Remove', () => client.removeQueries(only))}
      <div class="actions">
        <button
          class="button"
          aria-pressed={isLoading}
          onClick={() => (isLoading ? simulations.restore(query) : simulations.forceLoading(query))}
        >
          Force loading
        </button>
        <button
          class="button"
          aria-pressed={isFailing}
          onClick={() => (isFailing ? simulations.restore(query) : forceError())}
        >
          Force error
        </button>
        {errorTypes.length > 1 && (
          <select
            aria-label="Error to force"
            onChange={(event) => setErrorIndex(event.currentTarget.selectedIndex)}
          >
            {errorTypes.map(({ name }, index) => (
              <option key={index}>{name}</option>
            ))}
          </select>
        )}
      </div>
    </div>
  )
}
