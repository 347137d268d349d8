/**
 * A read-only object whose fields are worked out on demand. Signal-based results need one: their
 * options may not be readable yet when they are made, so neither are their fields' names.
 * Other packages may add fields of their own.
 */
export function lazyRecord<Shape>(read: (field: string) => unknown, fields: () => string[]): Shape {
  const isOurs = (added: object, field: string | symbol): field is string =>
    // With a `then`, an async function could not return the record.
    typeof field === 'string' && field !== 'then' && !(field in added)

  return new Proxy(
    {},
    {
      get: (added, field) => (isOurs(added, field) ? read(field) : Reflect.get(added, field)),
      has: (added, field) => field in added || fields().includes(field as string),
      ownKeys: (added) => [...new Set([...fields(), ...Reflect.ownKeys(added)])],
      getOwnPropertyDescriptor: (added, field) =>
        isOurs(added, field) && fields().includes(field)
          ? { enumerable: true, configurable: true, get: () => read(field) }
          : Reflect.getOwnPropertyDescriptor(added, field),
    },
  ) as Shape
}
