export const explorer = /* CSS */ `
.details { display: flex; flex: 0 0 42%; flex-direction: column; min-width: 0; min-height: 0; border-left: 1px solid var(--line); }
.details-title { display: flex; align-items: center; gap: 2px; padding-right: 8px; background: var(--bar); box-shadow: 0 1px var(--line); z-index: 1; }
.details-title code { overflow: hidden; font-weight: 600; text-overflow: ellipsis; white-space: nowrap; }
.details-body { flex: 1; overflow: auto; overscroll-behavior: contain; }
.details-body > .actions { padding: 9px 10px 0; }
.facts { display: flex; flex-wrap: wrap; gap: 6px 24px; padding: 8px 10px; }
.facts dt { color: var(--muted); font-size: 11px; }
.facts dd { overflow-wrap: anywhere; }
.figures div { display: grid; grid-template-columns: 124px 1fr; padding: 5px 10px; border-bottom: 1px solid var(--faint-line); }
.figures dt { font-weight: 600; }
.figures .muted { grid-column: 1 / -1; }
.figures .number { text-align: left; }
.section { padding-bottom: 6px; border-top: 1px solid var(--faint-line); }
.section-title { padding: 6px 10px 3px; font-weight: 600; }
.prose, .lines li { padding: 1px 10px; overflow-wrap: anywhere; }

.tree:focus-visible { outline: none; }
.tree:focus-visible [aria-selected='true'] { outline: 2px solid var(--blue); outline-offset: -2px; }
[role='treeitem'] { cursor: default; }
[role='treeitem']:hover { background: var(--hover); }
.tree:focus-within [aria-selected='true'] { background: var(--selected); }
.line { position: relative; display: flex; align-items: center; height: 20px; padding: 0 6px 0 13px; }
.line .text { flex: 1; overflow: hidden; text-overflow: ellipsis; white-space: pre; }
[aria-expanded] > .line::before { content: ''; position: absolute; left: 3px; border: solid transparent; border-width: 4px 0 4px 6px; border-left-color: var(--muted); }
[aria-expanded='true'] > .line::before { rotate: 90deg; }
.tools { display: none; }
.tree:focus-within .tools, [role='treeitem']:hover .tools { display: flex; }
.tools .icon-button { height: 20px; }
.name { color: var(--purple); }
.value.string { color: var(--green); }
.value.number, .value.bigint, .value.boolean, .value.date { color: var(--blue); }
.value.error { color: var(--red); }
.value.nothing, .value.object, .value.function, .value.circular { color: var(--muted); }
.long-text { display: none; padding: 0 10px 4px 13px; overflow-wrap: anywhere; white-space: pre-wrap; }
.tree:focus-within .long-text { display: block; }
.notice { padding-left: 13px; color: var(--amber); }
.editor { display: grid; gap: 6px; padding: 2px 10px 8px 13px; }
textarea { padding: 3px 6px; border: 1px solid var(--line); border-radius: 4px; background: var(--page); color: inherit; resize: vertical; }

@container (max-width: 760px) {
  .details { flex-basis: 58%; border-top: 1px solid var(--line); border-left: 0; }
}
`
