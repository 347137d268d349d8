import { ApplicationRef, Component, ErrorHandler, Input } from '@angular/core'
import { TestBed } from '@angular/core/testing'
import { provideTanStackQuery, QueryClient } from 'freshet-query/angular'

/** Answers in a later task, so that only a pending task can make `whenStable` wait for it. */
export const later = (value) =>
  new Promise((resolve, reject) => setTimeout(value instanceof Error ? reject : resolve, 15, value))

/** A query that answers with its own key. */
export const echo = (...queryKey) => ({ queryKey, queryFn: () => later(queryKey.join(' ')) })

export const never = () => new Promise(() => {})

export const stable = () => TestBed.inject(ApplicationRef).whenStable()

export const injected = (make) => TestBed.runInInjectionContext(make)

/** Configures a zoneless app. `errors` collects what reaches its error handler. */
export function setUpApp(...features) {
  const client = new QueryClient({ defaultOptions: { queries: { retry: false } } })
  const errors = []
  TestBed.configureTestingModule({
    rethrowApplicationErrors: true,
    providers: [
      provideTanStackQuery(client, ...features),
      { provide: ErrorHandler, useValue: { handleError: (error) => errors.push(error.message) } },
    ],
  })
  return { client, errors }
}

/** Compiles a class as a component and creates it. `inputs` are its required signal inputs. */
export function show(template, Page, inputs = {}) {
  for (const name of Object.keys(inputs))
    Input({ isSignal: true, required: true })(Page.prototype, name)
  const fixture = TestBed.createComponent(Component({ template })(Page))
  for (const [name, value] of Object.entries(inputs)) fixture.componentRef.setInput(name, value)
  return { fixture, page: fixture.componentInstance, text: () => fixture.nativeElement.textContent }
}
