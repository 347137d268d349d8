import type { UseQueryResult } from 'freshet-query/solid-v1'
import { Match, Switch } from 'solid-js'
import type { ParentProps } from 'solid-js'

/** Shows its children once a query has data, and until then what the query is doing. */
export function Loaded(props: ParentProps<{ query: UseQueryResult }>) {
  return (
    <Switch fallback={<p role="status">Loading…</p>}>
      <Match when={props.query.isSuccess}>{props.children}</Match>
      <Match when={props.query.isError}>
        <p role="alert">
          {props.query.error?.message}{' '}
          <button onClick={() => props.query.refetch()}>Try again</button>
        </p>
      </Match>
    </Switch>
  )
}
