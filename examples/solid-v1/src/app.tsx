import { useQuery } from 'freshet-query/solid-v1'
import { createSignal, For } from 'solid-js'
import { getFolders } from '../../common/api'
import { AllNotes } from './all-notes'
import { FolderNotes } from './folder-notes'
import { Loaded } from './loaded'

export function App() {
  const folders = useQuery(() => ({
    queryKey: ['folders'],
    queryFn: ({ signal }) => getFolders(signal),
    // A folder keeps its button, and so the focus, when its count changes.
    reconcile: 'slug',
  }))
  const [picked, pick] = createSignal<string>()
  const slug = () => picked() ?? folders.data?.[0]?.slug
  const pressed = (own: string) => (own === slug() ? 'true' : 'false')

  return (
    <>
      <header>
        <h1>Notes</h1>
        <span class="badge">Freshet with Solid 1</span>
      </header>
      <main>
        <nav aria-label="Folders">
          <h2>Folders</h2>
          <Loaded query={folders}>
            <ul>
              <For each={folders.data}>
                {(folder) => (
                  <li>
                    <button aria-pressed={pressed(folder.slug)} onClick={() => pick(folder.slug)}>
                      {folder.name} <span class="count">{folder.noteCount}</span>
                    </button>
                  </li>
                )}
              </For>
              <li>
                <button aria-pressed={pressed('missing')} onClick={() => pick('missing')}>
                  Missing folder
                </button>
              </li>
            </ul>
          </Loaded>
        </nav>
        <FolderNotes slug={slug()} />
        <AllNotes />
      </main>
    </>
  )
}
