import { Component, input } from '@angular/core'
import type { CreateQueryResult } from 'freshet-query/angular'

/** Stands in for a list that is loading or has failed. */
@Component({
  selector: 'app-query-status',
  template: `
    @if (query().error(); as error) {
      <p role="alert">{{ error.message }} <button (click)="query().refetch()">Try again</button></p>
    } @else {
      <p role="status">Loading…</p>
    }
  `,
})
export class QueryStatus {
  readonly query = input.required<Pick<CreateQueryResult, 'error' | 'refetch'>>()
}
