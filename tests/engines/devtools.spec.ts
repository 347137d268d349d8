import { poll, test } from './harness/fixtures.js'

test('the devtools open, list and filter queries, and refetch one', async ({ api, openTab }) => {
  const tab = await openTab('/devtools.html')
  const keys = () => tab.texts('[role=gridcell]:first-child code')
  await tab.click('[aria-label^="Open Freshet devtools"]')
  await poll(async () => (await keys()).sort()).toEqual(['["authors"]', '["folders"]'])

  await tab.type('[aria-label="Filter queries"]', 'Fold')
  await poll(keys).toEqual(['["folders"]'])

  await tab.click('[role=row]', 'folders')
  await tab.click('button', 'Refetch')
  await poll(() => api.requests('GET /api/folders')).toHaveLength(2)
  await tab.screenshot(test.info().outputPath('devtools.png'))
})
