export type NonUndefinedGuard<Value> = Value extends undefined ? never : Value

export type DistributiveOmit<Union, Name extends keyof Union> = Union extends unknown
  ? Omit<Union, Name>
  : never

/** `Omit` that rejects a name which the type lacks, unless the mode is `'safely'`. */
export type OmitKeyof<
  Source,
  Name extends (Mode extends 'safely' ? keyof Source | (PropertyKey & {}) : keyof Source),
  Mode extends 'strictly' | 'safely' = 'strictly',
> = Omit<Source, Name>

export type Override<Source, Changes> = {
  [Name in keyof Source]: Name extends keyof Changes ? Changes[Name] : Source[Name]
}

export type WithRequired<Source, Name extends keyof Source> = Source & { [_ in Name]: {} }
