import { useQuery } from 'freshet-query/preact'
import { useState } from 'preact/hooks'
import { getFolders } from '../../common/api'
import { AllNotes } from './all-notes'
import { FolderNotes } from './folder-notes'
import { Loaded } from './loaded'

export function App() {
  const folders = useQuery({ queryKey: ['folders'], queryFn: ({ signal }) => getFolders(signal) })
  const [picked, pick] = useState<string>()
  const slug = picked ?? folders.data?.[0]?.slug

  return (
    <>
      <header>
        <h1>Notes</h1>
        <span class="badge">Freshet with Preact</span>
      </header>
      <main>
        <nav aria-label="Folders">
          <h2>Folders</h2>
          <Loaded query={folders}>
            {(all) => (
              <ul>
                {all.map((folder) => (
                  <li key={folder.slug}>
                    <button aria-pressed={folder.slug === slug} onClick={() => pick(folder.slug)}>
                      {folder.name} <span class="count">{folder.noteCount}</span>
                    </button>
                  </li>
                ))}
                <li>
                  <button aria-pressed={slug === 'missing'} onClick={() => pick('missing')}>
                    Missing folder
                  </button>
                </li>
              </ul>
            )}
          </Loaded>
        </nav>
        <FolderNotes slug={slug} />
        <AllNotes />
      </main>
    </>
  )
}
