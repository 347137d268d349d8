/**
 * The same function type. TypeScript puts off a generic call that returns a bare function type, so
 * in `{ queryFn: limit(...), select: (data) => ... }` it would settle on `unknown` for `data`.
 */
export type InferredEarly<Fn> = Fn & object
