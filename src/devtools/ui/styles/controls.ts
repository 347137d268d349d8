export const controls = /* CSS */ `
button, input, select { margin: 0; color: inherit; font: inherit; }
button { padding: 0; border: 0; background: none; cursor: pointer; white-space: nowrap; }
.icon { flex: none; width: 16px; height: 16px; fill: none; stroke: currentColor; stroke-width: 1.25; stroke-linecap: round; stroke-linejoin: round; }
.icon-button { display: grid; flex: none; place-items: center; width: 26px; height: 24px; border-radius: 4px; color: var(--muted); }
.icon-button:hover { background: var(--hover); color: var(--text); }
.icon-button[aria-pressed='true'] { color: var(--blue); }
.icon-offline { color: var(--amber); }

.actions { display: flex; flex-wrap: wrap; gap: 4px; }
.button, select { height: 24px; padding: 0 7px; border: 1px solid var(--line); border-radius: 5px; background: var(--page); }
.button:hover, .chip:hover { background: var(--hover); }
.button.primary, .button[aria-pressed='true'] { border-color: var(--blue); background: var(--blue); color: var(--page); }

.actions p { flex-basis: 100%; }
.link { min-height: 24px; color: var(--blue); text-align: left; text-decoration: underline; white-space: normal; }

.filters { display: contents; }
[type='search'] { width: 190px; height: 24px; padding: 0 10px; border: 0; border-radius: 12px; background: var(--hover); }
::placeholder { color: var(--muted); opacity: 1; }
.chip { height: 24px; margin-right: -4px; padding: 0 8px; border: 1px solid var(--faint-line); border-radius: 6px; }
.chip.unused:not([aria-pressed='true']) { color: var(--muted); }
.chip.unused .status::before { opacity: 0.35; }
.chip b { margin-left: 2px; color: var(--muted); font-variant-numeric: tabular-nums; }
.chip[aria-pressed='true'] { border-color: var(--blue); background: var(--selected); }
.check { display: flex; align-items: center; gap: 5px; height: 24px; margin-left: auto; color: var(--muted); accent-color: var(--blue); }

.count { min-width: 16px; padding: 0 5px; border-radius: 8px; background: var(--faint-line); color: var(--text); font-size: 10.5px; line-height: 16px; }
.count.warning { background: var(--amber-fill); color: #241900; font-weight: 600; }
.badge { flex: none; padding: 0 5px; border: 1px solid color-mix(in srgb, currentColor 40%, transparent); border-radius: 4px; color: var(--muted); font-size: 10.5px; line-height: 15px; }
.badge.error, .outcome.error, .problem { color: var(--red); }
.badge.optimistic { color: var(--purple); }
.badge.write { color: var(--text); }
.badge.joined { background: var(--text); color: var(--page); }
.badge.outbox { color: var(--amber); }
.outcome.cancelled, .outcome.pending { color: var(--muted); }

.status::before, .cause::before { content: ''; display: inline-block; width: 8px; height: 8px; margin-right: 6px; border-radius: 50%; background: var(--fill, var(--grey-fill)); }
.fresh, .status.success, .status.open { --fill: var(--green-fill); }
.stale, .status.outbox, .status.modified, .status.retrying { --fill: var(--amber-fill); }
.status.fetching, .status.pending, .status.saving, .status.sending, .status.connecting, .status.loading { --fill: var(--blue-fill); }
.status.paused, .status.waiting { --fill: var(--pink-fill); }
.status.optimistic { --fill: var(--purple-fill); }
.status.error, .status.refused, .status.conflict { --fill: var(--red-fill); }
.status.writes { --fill: var(--text); }
`
