export const themes = /* CSS */ `
/* Important rules of a shadow root outrank the page's, so nothing is inherited from it. */
:host { all: initial !important; display: contents !important; }
.root, .floating { display: contents; }
* { box-sizing: border-box; scrollbar-width: thin; }

.theme-light { color-scheme: light; }
.theme-dark { color-scheme: dark; }
.theme-system { color-scheme: light dark; }

.panel, .launcher {
  --page: light-dark(#ffffff, #1f2023);
  --bar: light-dark(#f2f5f9, #2a2c30);
  --stripe: light-dark(#f8fafc, #24262a);
  --hover: light-dark(#ebeff5, #32353a);
  --selected: light-dark(#dfeafd, #1d3557);
  --line: light-dark(#d5dce6, #43474e);
  --faint-line: light-dark(#e9edf2, #323539);
  --text: light-dark(#1d2127, #e4e6ea);
  --muted: light-dark(#565e6a, #a9afb9);
  --blue: light-dark(#0b57d0, #8ab8ff);
  --green: light-dark(#11693a, #6dd58c);
  --amber: light-dark(#855000, #f5c156);
  --red: light-dark(#b3261e, #ff968f);
  --purple: light-dark(#7334bd, #cfaaff);
  --blue-fill: light-dark(#4285f4, #5c9dff);
  --green-fill: light-dark(#27a65b, #45c074);
  --amber-fill: light-dark(#eda512, #e9b23a);
  --red-fill: light-dark(#e5484d, #f2665f);
  --purple-fill: light-dark(#9b62e3, #b287f5);
  --teal-fill: light-dark(#12a5b4, #38c2cf);
  --pink-fill: light-dark(#df58a5, #ee7dbd);
  --grey-fill: light-dark(#98a1ae, #7d8590);
  --mono: ui-monospace, 'SF Mono', Menlo, 'JetBrains Mono', Consolas, monospace;
  color: var(--text);
  font: 12px/1.4 -apple-system, 'Segoe UI', Inter, Roboto, system-ui, sans-serif;
  direction: ltr;
}

p, ul, ol, dl, dd { margin: 0; padding: 0; list-style: none; }
b { font-weight: 600; }
code, .tree, textarea { font: 11.5px/1.5 var(--mono); font-variant-ligatures: none; }
:focus-visible { outline: 2px solid var(--blue); outline-offset: -2px; }
.muted { color: var(--muted); }
.number { text-align: right; font-variant-numeric: tabular-nums; }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }

@media (forced-colors: active) {
  .bar, .meter span, .status::before, .cause::before { forced-color-adjust: none; }
  [aria-selected='true'], [aria-pressed='true'] { outline: 1px solid Highlight; outline-offset: -1px; }
}
`
