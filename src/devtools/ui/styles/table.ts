import { rowHeight } from '../widgets/table.js'

export const table = /* CSS */ `
.table { position: relative; flex: 1 1 0; min-width: 0; min-height: 0; }
.table .empty { position: absolute; inset: ${rowHeight}px 0 0; }
[role='grid'] { position: absolute; inset: 0; overflow: hidden auto; overflow-anchor: none; overscroll-behavior: contain; }
[role='grid'][aria-activedescendant]:focus-visible { outline: none; }
[role='grid']:focus-visible [aria-selected='true'] { outline: 2px solid var(--blue); outline-offset: -2px; }
[role='row'] { display: grid; height: ${rowHeight}px; line-height: ${rowHeight}px; cursor: default; }
[role='row'].striped { background: var(--stripe); }
[role='rowgroup'] [role='row']:hover { background: var(--hover); }
[role='rowgroup'] [role='row'][aria-selected='true'] { background: var(--selected); }
[role='row'] > div { overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
.column-lines { position: absolute; inset: 0 auto 0 0; display: grid; overflow: hidden; }
[role='row'] > div + div, .column-lines > div + div { border-left: 1px solid var(--faint-line); }
[role='gridcell'], [role='columnheader'] button { padding: 0 8px; }
.with-badges[role='gridcell'] { display: flex; align-items: center; gap: 6px; }
.with-badges code { overflow: hidden; line-height: inherit; text-overflow: ellipsis; }

.head { position: sticky; z-index: 1; top: 0; background: var(--stripe); box-shadow: 0 1px var(--line); }
[role='columnheader'] button { position: relative; display: block; width: 100%; height: 100%; color: var(--text); font-weight: 500; text-align: inherit; }
[role='columnheader'] button:hover { background: var(--hover); }
[aria-sort]:not(.chart) button::after { content: ''; display: inline-block; margin: 0 0 2px 5px; border: solid transparent; border-width: 0 3.5px 5px; border-bottom-color: var(--muted); }
[aria-sort='descending'] button::after { rotate: 180deg; }

.share { display: flex; align-items: center; gap: 8px; }
.share .number { width: 36px; }
.meter { display: flex; flex: 1; height: 8px; overflow: hidden; border-radius: 2px; background: var(--faint-line); }
.meter span { background: var(--fill); }
`
