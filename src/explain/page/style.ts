export const STYLE = `
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 1600px; padding: 20px 24px; background: #fff; color: #1d232b; font: 14px/1.45 system-ui, sans-serif; }
h1 { margin: 0; font-size: 22px; overflow-wrap: anywhere; }
h2 { margin: 0; font-size: 16px; }
dl { display: flex; flex-wrap: wrap; gap: 8px 36px; margin: 12px 0 20px; }
dt, output, p, #view { color: #58616e; font-size: 12px; }
dd { margin: 0; font-size: 18px; font-weight: 600; }
p { margin: 6px 0; overflow-wrap: anywhere; }
main { display: flex; flex-wrap: wrap; gap: 20px 32px; align-items: flex-start; }
main > * { flex: 1 1 480px; min-width: 0; }
header { display: flex; flex-wrap: wrap; gap: 4px 8px; align-items: center; min-height: 28px; margin-bottom: 4px; }
header h2 { margin-right: auto; }
button, input { padding: 2px 10px; border: 1px solid #c3c9d1; border-radius: 4px; background: #fff; color: inherit; font: inherit; }
button, th { cursor: pointer; }
canvas { display: block; width: 100%; aspect-ratio: 1; cursor: crosshair; touch-action: none; }
.key::before { content: ""; display: inline-block; width: 10px; height: 10px; margin-right: 4px; background: var(--key); }
.positive { --key: #c43020; } .negative { --key: #1858b8; } .variables { --key: #3d4654; } .ancillas { --key: #d99a1c; }
.key { margin-right: 12px; }
#tip { position: fixed; z-index: 2; width: max-content; max-width: 90vw; padding: 6px 9px; border-radius: 4px; background: #1d232b; color: #fff;
  font: 12px/1.4 ui-monospace, monospace; white-space: pre-wrap; pointer-events: none; }
.listing { margin-bottom: 18px; }
.scroll { max-height: 300px; overflow: auto; }
table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums; }
th { position: sticky; top: 0; background: #eef1f5; }
th, td { padding: 3px 8px; text-align: left; vertical-align: top; }
td { border-bottom: 1px solid #e6e9ed; overflow-wrap: anywhere; }
:is(th, td):nth-child(n + 3) { text-align: right; white-space: nowrap; }
th:first-child { width: 34%; }
table button { padding: 0; border: 0; background: none; text-align: inherit; }
td button { color: #1858b8; }
[aria-sort="ascending"]::after { content: " ▴"; }
[aria-sort="descending"]::after { content: " ▾"; }
`;
