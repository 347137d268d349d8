/**
 * A class's methods as they were written. Apps override and spy on methods, and count on one
 * calling another. So a short cut past a method is taken only while that is still the original.
 */
export function originalMethods<Instance>(Class: { prototype: Instance }): Instance {
  return Object.create(null, Object.getOwnPropertyDescriptors(Class.prototype))
}
