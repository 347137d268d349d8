/** Signal-based adapters take their options as a function, and passing the object is a common slip. */
export function assertOptionsFunction(options: unknown): void {
  if (typeof options !== 'function') {
    throw new TypeError(
      'Pass the options as a function, so that they can read signals: () => ({ ... }).',
    )
  }
}
