import { computed, untracked } from '@angular/core'
import type { Signal } from '@angular/core'
import { lazyRecord } from '../../common/lazy-record.js'
import type { Binding } from './bind-observer.js'

type MethodName =
  | 'refetch'
  | 'fetchNextPage'
  | 'fetchPreviousPage'
  | 'mutate'
  | 'mutateAsync'
  | 'reset'
  | 'update'
  | 'resolve'
  | 'undo'
  | 'redo'
  | 'save'

/** A result with a signal in place of each value. Its methods stay methods. */
export type SignalFields<Result> = {
  [Field in keyof Result]: Field extends MethodName ? Result[Field] : Signal<Result[Field]>
}

/** Methods that ask about the result, typed so that the answer narrows it. */
export type NarrowedBy<Guards, Result> = Guards & SignalFields<Omit<Result, keyof Guards>>

/** Gives each field of a result a signal of its own. `ready` holds fields that are made already. */
export function signalFields<Shape>(
  binding: Binding<object>,
  methods: readonly MethodName[],
  ready: Record<string, unknown> = {},
): Shape {
  const made = new Map(Object.entries(ready))
  const make = (field: string) =>
    methods.includes(field as MethodName)
      ? (...args: unknown[]) => Reflect.get(binding.settled(), field)(...args)
      : computed(() => Reflect.get(binding.result(), field))

  return lazyRecord(
    (field) => {
      if (!made.has(field)) made.set(field, make(field))
      return made.get(field)
    },
    () => Object.keys({ ...untracked(binding.result), ...ready }),
  )
}
