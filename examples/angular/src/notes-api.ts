import { Injectable } from '@angular/core'
import { keepPreviousData, mutationOptions, queryOptions, skipToken } from 'freshet-query/angular'
import { addNote, getFolderNotes, getFolders, getPage } from '../../common/api'

/** Every query and mutation of the app, declared once. */
@Injectable({ providedIn: 'root' })
export class NotesApi {
  folders() {
    return queryOptions({ queryKey: ['folders'], queryFn: ({ signal }) => getFolders(signal) })
  }

  inFolder(slug: string | undefined) {
    return queryOptions({
      queryKey: ['notes', 'in-folder', slug],
      queryFn: slug ? ({ signal }) => getFolderNotes(slug, signal) : skipToken,
    })
  }

  page(number: number) {
    return queryOptions({
      queryKey: ['notes', 'page', number],
      queryFn: ({ signal }) => getPage(number, signal),
      placeholderData: keepPreviousData,
    })
  }

  add() {
    return mutationOptions({ mutationFn: addNote, invalidates: [['folders'], ['notes']] })
  }
}
