export const frame = /* CSS */ `
.launcher {
  position: fixed; z-index: 99999; display: inline-grid; place-items: center;
  width: 40px; height: 40px; margin: 14px; border: 1px solid var(--line); border-radius: 50%;
  background: var(--page); color: var(--blue); box-shadow: 0 2px 10px #0003;
}
.launcher:hover { background: var(--hover); }
.launcher .icon { width: 22px; height: 22px; }
.launcher .count { position: absolute; top: -4px; right: -4px; }
.launcher.relative { position: relative; margin: 0; }
.launcher.top-left { top: 0; left: 0; }
.launcher.top-right { top: 0; right: 0; }
.launcher.bottom-left { bottom: 0; left: 0; }
.launcher.bottom-right { bottom: 0; right: 0; }

.dock { position: fixed; z-index: 99999; inset: 0; max-width: 100%; max-height: 100%; box-shadow: 0 0 14px #0002; }
.dock.bottom { top: auto; }
.dock.top { bottom: auto; }
.dock.left { right: auto; }
.dock.right { left: auto; }
.resize { position: absolute; z-index: 3; inset: -3px; touch-action: none; }
.resize:hover, .resize:focus-visible { background: var(--blue-fill); outline: none; }
.dock.bottom .resize { inset: -3px 0 auto; height: 5px; cursor: ns-resize; }
.dock.top .resize { inset: auto 0 -3px; height: 5px; cursor: ns-resize; }
.dock.left .resize { inset: 0 -3px 0 auto; width: 5px; cursor: ew-resize; }
.dock.right .resize { inset: 0 auto 0 -3px; width: 5px; cursor: ew-resize; }

.panel {
  position: relative; display: flex; flex-direction: column; height: 100%; min-height: 160px;
  border: 1px solid var(--line); background: var(--page); container-type: inline-size;
}
.top-bar { display: flex; flex-wrap: wrap; align-items: center; padding: 0 4px 0 10px; border-bottom: 1px solid var(--line); background: var(--bar); }
.brand { display: flex; align-items: center; gap: 6px; margin-right: 12px; font-weight: 600; }
.brand .icon { color: var(--blue); stroke-width: 1.6; }
.window-tools { display: flex; align-items: center; height: 30px; margin-left: auto; }
.divider { width: 1px; height: 16px; margin: 0 4px; background: var(--line); }
.divider:last-child { display: none; }
[role='tablist'] { display: flex; flex: 1 1 0; flex-wrap: wrap; min-width: 0; }
[role='tab'] { display: flex; align-items: center; gap: 5px; height: 30px; padding: 0 7px; color: var(--muted); }
[role='tab']:hover { background: var(--hover); color: var(--text); }
[role='tab'][aria-selected='true'] { color: var(--blue); box-shadow: inset 0 -2px var(--blue); }

.tab { display: flex; flex: 1; flex-direction: column; min-height: 0; }
.toolbar { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 8px; padding: 4px 10px 4px 4px; border-bottom: 1px solid var(--line); }
.toolbar > .filters:first-child [type='search'] { margin-left: 6px; }
.banner { padding: 5px 10px; border-bottom: 1px solid var(--faint-line); overflow-wrap: anywhere; }
.split { display: flex; flex: 1; min-height: 0; }
.empty { display: flex; flex: 1; align-items: center; justify-content: center; gap: 6px; padding: 16px; color: var(--muted); text-align: center; }
.icon-check { color: var(--green); }

.status-bar { display: flex; flex: none; padding: 4px 0; overflow: hidden; border-top: 1px solid var(--line); background: var(--bar); color: var(--muted); white-space: nowrap; }
.status-bar span { padding: 0 10px; }
.status-bar span + span { border-left: 1px solid var(--line); }
.status-bar .alert { color: var(--amber); }
.status-bar .pending-work { color: var(--purple); }

@container (max-width: 760px) {
  .split { flex-direction: column; }
  [role='tablist'] { display: grid; grid-template-columns: repeat(5, auto); overflow-x: auto; }
  [role='tab'] { justify-content: center; }
}
@container (max-width: 1060px) {
  [role='tablist'] { order: 1; flex-basis: 100%; margin: 0 -4px 0 -10px; }
}
`
