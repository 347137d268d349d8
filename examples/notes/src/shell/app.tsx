import { Route, Switch } from 'wouter'
import { EditorPane } from '../editor/editor-pane'
import { ExportPage } from '../pages/export'
import { FeedPage } from '../pages/feed'
import { FolderPage } from '../pages/folder'
import { SearchPage } from '../pages/search'
import { TablePage } from '../pages/table'
import { WaterfallPage } from '../waterfall/waterfall-page'
import { RefusedWrites } from '../writes/refused-writes'
import { UndoDelete } from '../writes/undo-delete'
import { Page } from './page'
import { Sidebar } from './sidebar'

export function App() {
  return (
    <div className="app">
      <Sidebar />
      <main id="main" tabIndex={-1}>
        <Switch>
          <Route path="/" component={FeedPage} />
          <Route path="/folders/:slug">{({ slug }) => <FolderPage key={slug} slug={slug} />}</Route>
          <Route path="/search" component={SearchPage} />
          <Route path="/table" component={TablePage} />
          <Route path="/export" component={ExportPage} />
          <Route path="/waterfall" component={WaterfallPage} />
          <Route>
            <Page title="Not found" summary="There is no page at this address." />
          </Route>
        </Switch>
        <EditorPane />
      </main>
      <div className="toasts">
        <RefusedWrites />
        <UndoDelete />
      </div>
    </div>
  )
}
