import { initTRPC, TRPCError } from '@trpc/server'
import { createHTTPHandler } from '@trpc/server/adapters/standalone'
import { z } from 'zod'
import { Notes } from './notes.js'

// The simulated DOM would make tRPC take this process for a browser.
const { router, procedure } = initTRPC.context<{ notes: Notes }>().create({ isServer: true })

export const appRouter = router({
  notes: {
    list: procedure.query(({ ctx }) => ctx.notes.all),
    byId: procedure.input(z.object({ id: z.number() })).query(({ ctx, input }) => {
      const note = ctx.notes.get(input.id)
      if (!note) throw new TRPCError({ code: 'NOT_FOUND' })
      return note
    }),
    page: procedure
      .input(z.object({ cursor: z.number().nullish() }))
      .query(({ ctx, input }) => ctx.notes.page(input.cursor ?? 0)),
    titles: procedure.query(async function* ({ ctx }) {
      for (const note of ctx.notes.all) yield note.title
    }),
    add: procedure.input(z.string()).mutation(({ ctx, input }) => ctx.notes.add(input)),
  },
})

export type AppRouter = typeof appRouter

export function trpcApi(notes = new Notes()) {
  return createHTTPHandler({ router: appRouter, createContext: () => ({ notes }) })
}
