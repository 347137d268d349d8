import {
  MutationCache as CoreMutationCache,
  QueryCache as CoreQueryCache,
} from '../../core/index.js'
import type { DefaultError, Mutation, MutationFilters, Query } from '../../core/index.js'
import type { QueryFilters, QueryKey } from '../../core/index.js'
import type { KeyedFields, MaybeRefOrGetter, Reactive } from './reactive-types.js'
import { unwrapFilters } from './unwrap.js'

/** The core's `QueryCache`, with refs and getters allowed in filters. */
export class QueryCache extends CoreQueryCache {
  override find<Fetched = unknown, Failure = DefaultError, Data = Fetched>(
    filters: MaybeRefOrGetter<KeyedFields<QueryFilters, QueryKey>>,
  ): Query<Fetched, Failure, Data> | undefined {
    return super.find(unwrapFilters(filters))
  }

  override findAll(filters?: Reactive<QueryFilters<any>>): Query[] {
    return super.findAll(unwrapFilters(filters))
  }
}

/** The core's `MutationCache`, with refs and getters allowed in filters. */
export class MutationCache extends CoreMutationCache {
  override find<Data = unknown, Failure = DefaultError, Variables = any, Context = unknown>(
    filters: Reactive<MutationFilters>,
  ): Mutation<Data, Failure, Variables, Context> | undefined {
    return super.find(unwrapFilters(filters))
  }

  override findAll(filters?: Reactive<MutationFilters>): Mutation[] {
    return super.findAll(unwrapFilters(filters))
  }
}
