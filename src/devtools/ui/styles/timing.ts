export const timing = /* CSS */ `
.track { position: relative; display: block; height: 100%; }
.tick { position: absolute; inset-block: 0; padding-left: 4px; border-left: 1px solid var(--faint-line); color: var(--muted); font-size: 10.5px; font-weight: 400; }
.tick.cut { border-left: 1px dashed var(--grey-fill); }
.span { position: absolute; top: calc(50% - 1px); height: 2px; background: var(--grey-fill); }
.bar { position: absolute; top: calc(50% - 5px); min-width: 2px; height: 10px; border-radius: 2px; background: var(--fill); }
.cause::before { border-radius: 2px; }
.cause-mount { --fill: var(--blue-fill); }
.cause-key, .cause-enabled { --fill: var(--teal-fill); }
.cause-focus, .cause-reconnect { --fill: var(--pink-fill); }
.cause-interval { --fill: var(--grey-fill); }
.cause-invalidation { --fill: var(--amber-fill); }
.cause-page, .bar.ideal { --fill: var(--green-fill); }
.cause-manual { --fill: var(--purple-fill); }
.cause-mutation { --fill: var(--text); }
.join { position: absolute; top: 0; height: calc(50% + 1px); border: dotted var(--text); border-width: 0 0 1.5px 1.5px; border-bottom-left-radius: 4px; }
.bar.script { --fill: var(--grey-fill); }
.bar.failed { --fill: var(--red-fill); }
.bar.cancelled { border: 1px solid var(--fill); background: var(--page); }
.bar.pending { opacity: 0.6; }
.bar.lost { background: repeating-linear-gradient(-45deg, var(--amber-fill) 0 15%, transparent 0 50%) 0 0 / 6px 6px; box-shadow: inset 0 0 0 1px var(--amber-fill); }

[role='columnheader'] .track, .ruler .track { container-type: inline-size; }
@container (max-width: 360px) {
  .tick .spare { display: none; }
}

.waterfalls { display: grid; flex: 1; grid-auto-rows: max-content; gap: 10px; padding: 10px; overflow: auto; overscroll-behavior: contain; }
.waterfall { overflow: hidden; border: 1px solid var(--line); border-radius: 6px; }
.waterfall-title { display: flex; flex-wrap: wrap; align-items: center; gap: 0 8px; padding: 6px 10px; border-bottom: 1px solid var(--faint-line); background: var(--bar); }
.waterfall-title .icon, .waterfall-title b { color: var(--amber); font-size: 13px; }
.lane { display: grid; grid-template-columns: minmax(90px, 260px) 140px 56px minmax(40%, 1fr); gap: 10px; height: 24px; padding: 0 10px; line-height: 24px; white-space: nowrap; }
.lane code { overflow: hidden; line-height: inherit; text-overflow: ellipsis; }
.ruler { height: 20px; border-bottom: 1px solid var(--faint-line); line-height: 20px; }
.ruler .track { grid-column: -2; }
.lane:nth-child(even):not(.ruler) { background: var(--stripe); }
.remedies { display: grid; gap: 4px; padding: 8px 10px; border-top: 1px solid var(--faint-line); }
.remedies div { display: grid; grid-template-columns: 160px 1fr; gap: 0 10px; }
.remedies dt { font-weight: 600; }

@container (max-width: 760px) {
  .lane { grid-template-columns: minmax(90px, 2fr) 56px 3fr; }
  .lane .note, .lane code:empty { display: none; }
  .lane code:empty + .note { display: block; }
  .remedies div { grid-template-columns: 1fr; }
}
`
