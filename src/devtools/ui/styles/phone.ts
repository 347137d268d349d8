// By the panel's width, not the screen's: a thin panel beside a wide page has the same needs.
export const phone = /* CSS */ `
@container (max-width: 480px) {
  .brand { margin-right: 0; }
  .window-tools, .window-tools .icon-button { height: 32px; }
  [role='tablist'] { font-size: 11px; }
  [role='tab'] { gap: 3px; padding: 0 2px; }
  [role='tab'] .count { padding: 0 4px; }
  .toolbar { flex-wrap: nowrap; overflow-x: auto; flex: none; }
  .toolbar > *, .filters > * { flex: none; }
  .toolbar > .muted { flex: 1; }
  .toolbar [type='search'] { flex: 1 0 96px; width: 96px; }
  .split > .details { flex: 1; }
  .split:has(.details) .table { flex: 0 0 48px; }
  .tab:has(.details) > :is(.toolbar, .banner.muted) { display: none; }
  .button { height: 30px; padding: 0 10px; }
  [role='gridcell'], [role='columnheader'] button { padding: 0 6px; }
  .status-bar { flex-wrap: wrap; }
  .status-bar span { padding: 0 6px; }
  .status-bar span + span { border-left: 0; }
}

/* Below this size, iOS zooms the page to a field that gets the focus. */
@media (pointer: coarse) {
  [type='search'], textarea { font-size: 16px; }
}
`
