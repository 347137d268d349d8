/** @import { Database } from 'node-sqlite3-wasm' */

const AUTHORS = ['Field crew', 'Water lab', 'Workshop', 'Hydrology desk', 'Outreach', 'Night watch']

const CANAL_SITES = ['Top Lock', 'Coal Wharf', 'Summit Pound']

const RIVER_SITES = [
  'Alder Ford',
  'Heron Pool',
  'Mill Race',
  'Otter Bend',
  'Slate Bridge',
  'Willow Weir',
  'Cold Spring',
  'Gravel Bar',
  'Fern Hollow',
  'Long Meadow',
  'Pine Narrows',
  'Tern Island',
]

/**
 * The notebook of a river survey: each kind of note is written once for each site.
 * @type {{ slug: string, name: string, description: string, notes: [string, string][] }[]}
 */
const FOLDERS = [
  {
    slug: 'inbox',
    name: 'Inbox',
    description: 'Whatever has no better place yet.',
    notes: [
      ['Ask about the gate at {site}', 'The padlock has changed. Get the new code before the next visit, or allow {n} more minutes to walk round.'],
      ['Sort the photos from {site}', 'There are {n} on the card. Keep the ones that show the bank from the marker post, and date them.'],
    ],
  },
  {
    slug: 'field-notes',
    name: 'Field notes',
    description: 'What we saw on the bank.',
    notes: [
      ['Snowmelt has reached {site}', 'The water rose {n} cm overnight and runs the colour of tea. The stepping stones are under, so cross upstream.'],
      ['Kingfisher back at {site}', 'Seen twice in {n} minutes, fishing from the fallen ash. The old burrow has fresh sand below it.'],
      ['Mayfly count, {site}', 'A three-minute kick sample gave {n} nymphs and a few cased caddis. That is better than last spring.'],
    ],
  },
  {
    slug: 'measurements',
    name: 'Measurements',
    description: 'Flow, temperature and chemistry.',
    notes: [
      ['Flow gauging at {site}', 'Took {n} verticals across the channel. The result sits just above the rating curve, so the bed may have scoured.'],
      ['Oxygen dips before dawn at {site}', 'The logger shows a low of about {n} minutes each night. Weed growth is the likely cause. Compare with a shaded reach.'],
    ],
  },
  {
    slug: 'equipment',
    name: 'Equipment',
    description: 'Loggers, boats and things that leak.',
    notes: [
      ['New battery for the {site} logger', 'The old one was down to {n} percent. Greased the seal and checked the clock, which had drifted by a minute.'],
      ['Repaint the staff gauge at {site}', 'The lowest {n} cm cannot be read from the path. Bring the wire brush, and wait for low water.'],
    ],
  },
  {
    slug: 'ideas',
    name: 'Ideas',
    description: 'For a season with more time in it.',
    notes: [
      ['Plant willows along {site}', 'About {n} cuttings would hold the outer bank and shade the shallows. They need a fence for the first two summers.'],
    ],
  },
] // prettier-ignore

const HOURS_BETWEEN_NOTES = 7

/**
 * @param {Database} db
 * @param {string} account
 */
export function fillWithSamples(db, account) {
  const sites = account === 'canal' ? CANAL_SITES : RIVER_SITES
  for (const name of AUTHORS) db.run('INSERT INTO authors (name) VALUES (?)', name)
  for (const { slug, name, description } of FOLDERS) {
    db.run('INSERT INTO folders VALUES (NULL, ?, ?, ?)', [slug, name, description])
  }

  const kinds = FOLDERS.flatMap(({ slug, notes }) =>
    notes.map(([title, body]) => ({ slug, title, body })),
  )
  // These strides mix kinds and sites, so that neighbours in a list differ in both.
  const notes = sites.flatMap((_, round) =>
    kinds.map((_, turn) => ({
      ...kinds[(turn * 3) % kinds.length],
      site: sites[(round + turn * 5) % sites.length],
    })),
  )
  notes.forEach(({ slug, title, body, site }, index) => {
    const age = notes.length - index
    const date = new Date(Date.now() - age * HOURS_BETWEEN_NOTES * 3_600_000).toISOString()
    db.run('INSERT INTO notes VALUES (NULL, ?, ?, ?, ?, ?, ?, 1, ?, ?)', [
      `n${index + 1}`,
      slug,
      1 + ((index * 5) % AUTHORS.length),
      title.replace('{site}', site),
      body.replace('{n}', String(12 + ((index * 7) % 37))),
      age === 2 || age === 7,
      date,
      date,
    ])
  })
}
