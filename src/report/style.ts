/** The page's own style and script. The colours are adapted from Okabe and Ito's, and differ in lightness as well as hue. */
import { Html } from "./html.js";

export const STYLE = new Html(`
:root { --at-hub: #0072b2; --delay: #f0b95a; --express: #63c9ab; --ink: #1c2430; --soft: #566070; --rule: #dde1e7; color-scheme: light }
* { box-sizing: border-box; -webkit-print-color-adjust: exact; print-color-adjust: exact }
body { margin: 0 auto; max-width: 66rem; padding: 2rem 1.25rem; color: var(--ink); background: #fff;
  font: 15px/1.5 system-ui, "Segoe UI", Roboto, "Liberation Sans", sans-serif; overflow-wrap: anywhere }
h1 { margin: .1em 0; font-size: clamp(1.6rem, 5vw, 2.4rem); line-height: 1.15 }
h2 { margin: 2.2rem 0 .3rem; font-size: 1.15rem; break-after: avoid }
h3 { margin: 1rem 0 0; font-size: 1rem; break-after: avoid }
p, ul { margin: .4rem 0 }
ul { padding-left: 1.2rem }
.note, .source, footer { color: var(--soft); font-size: .875rem }
.note, .legend { break-after: avoid }
footer { margin-top: 2.5rem; border-top: 1px solid var(--rule); padding-top: .6rem }
.scope { font-size: 1.1rem }
.proof { display: inline-block; border-radius: .3rem; padding: .1rem .6rem; font-weight: 600; background: #fbe9c6 }
.proof::first-letter { text-transform: uppercase }
.proof.optimal { background: #d8ebf7 }
.condition { font-weight: 600 }
.doubt { border-left: .25rem solid var(--delay); padding: .3rem .7rem; background: #fdf6e7 }
.columns { columns: 16rem; font-size: .875rem }
.scroll { overflow-x: auto }
table { border-collapse: collapse; font-size: .875rem; font-variant-numeric: tabular-nums; overflow-wrap: normal }
th, td { padding: .2rem 1.4rem .2rem 0; border-bottom: 1px solid var(--rule); text-align: left; white-space: nowrap }
th { color: var(--soft); font-weight: 600 }
table.reply { margin-top: .6rem }
.number { text-align: right }
.totalled tbody tr:last-child { font-weight: 700 }
summary { cursor: pointer; color: var(--at-hub); margin: .4rem 0 }

.legend { display: flex; flex-wrap: wrap; gap: .1rem 1.2rem; font-size: .875rem; color: var(--soft) }
.legend i { display: inline-block; width: .9em; height: .9em; margin-right: .4em; vertical-align: -.1em; background: var(--at-hub) }
.legend .under { background: #cfe4f1 }
.legend .delay, .legend .band { background: var(--delay) }
.legend .express { background: var(--express) }
.legend .short { background: #e9a9a2 }
.legend .room { background: #b5e3d3 }
.legend .earlier { height: 0; border-top: 2px solid var(--ink); vertical-align: .25em }
.legend .moved { background: none }
.moved { box-shadow: inset 0 0 0 1.5px var(--ink) }
.chart { padding: .5rem 0 0 2.8rem; break-inside: avoid }
.plot { position: relative; height: 15rem }
.stocks { display: grid; grid-template-columns: repeat(auto-fill, minmax(17rem, 1fr)); gap: 1rem 1.6rem; margin-top: .8rem }
.stocks figure { margin: 0; break-inside: avoid }
.stocks .chart { padding-left: 2.2rem }
.stocks .plot { height: 5.5rem }
.plot svg { position: absolute; width: 100%; height: 100% }
path.stay { fill: var(--at-hub) }
path.delay { fill: var(--delay) }
path.curve { fill: #0072b222; stroke: var(--at-hub); stroke-width: 1.5; vector-effect: non-scaling-stroke }
path.band { fill: var(--delay) }
path.under { fill: #cfe4f1; stroke: var(--at-hub); stroke-width: 1; vector-effect: non-scaling-stroke }
path.short { fill: #e9a9a2; stroke: #e9a9a2; stroke-width: 5; vector-effect: non-scaling-stroke }
path.room { fill: #63c9ab66; stroke: #63c9ab66; stroke-width: .5; vector-effect: non-scaling-stroke }
path.earlier { fill: none; stroke: var(--ink); stroke-width: 1; vector-effect: non-scaling-stroke }
.point { position: absolute; z-index: 1; width: 11px; height: 11px; margin: 0 0 -5.5px -5.5px; border-radius: 50%; background: var(--at-hub) }
.point b { position: absolute; left: 6px; bottom: 7px; font-size: .8rem; white-space: nowrap }
.guide { position: absolute; width: 100%; border-top: 1px dashed var(--ink) }
.guide b { position: absolute; bottom: 1px; padding: 0 .35rem; font-size: .8rem; line-height: 1.3; white-space: nowrap; background: #fffc }
.guide.second { border-top: 1px dotted var(--soft); color: var(--soft) }
.guide.second b { right: 0; top: 1px; bottom: auto }
.level { position: absolute; width: 100%; border-top: 1px solid var(--rule) }
.level span { position: absolute; right: 100%; top: -.75em; padding-right: .4rem }
.level, .axis, .row { font-size: .75rem; color: var(--soft); white-space: nowrap }
.marker { position: absolute; top: 0; bottom: 0; border-left: 1px dashed var(--ink) }
.marker b { position: absolute; top: 0; padding: 0 .35rem; font-size: .8rem; white-space: nowrap; background: #fffc }
.marker .before { right: 1px }
.marker u { position: absolute; left: -5px; width: 9px; height: 9px; margin-bottom: -4.5px; border-radius: 50%; background: var(--ink) }
.axis { position: relative; height: 1.3rem }
.axis span { position: absolute; top: 0; bottom: 0; padding-left: .25rem; border-left: 1px solid #aab1bc }

.gantt { --side: 2.8rem; --row: 21px }
.gantt.dense { --row: 12px }
.block { margin-top: .6rem; break-inside: avoid }
.block .axis, .lines { margin: 0 calc(var(--side) + .4rem) 0 var(--side) }
.rows { position: relative }
.lines { position: absolute; inset: 0; pointer-events: none }
.lines u { position: absolute; top: 0; bottom: 0; border-left: 1px solid var(--rule) }
.lines .peak { z-index: 1; border-left: 1px dashed var(--ink) }
.row { display: grid; grid-template-columns: var(--side) 1fr calc(var(--side) + .4rem); height: var(--row); line-height: var(--row) }
.row:nth-child(even) > div { background: #1c24300a }
.row > span { padding: 0 .4rem }
.row > span:first-child { text-align: right }
.dense .row { font-size: .625rem }
.row > div { position: relative }
.row i { position: absolute; top: 1px; bottom: 1px; min-width: 1px; overflow: hidden; color: #fff; font-style: normal;
  font-size: 11px; line-height: calc(var(--row) - 2px); text-indent: 3px; border-radius: 2px;
  background: linear-gradient(to right, var(--at-hub) var(--stay), var(--delay) var(--stay)) }
.row .express { --delay: var(--express) }
.row .from-last { border-top-left-radius: 0; border-bottom-left-radius: 0 }
.row .into-next { border-top-right-radius: 0; border-bottom-right-radius: 0 }
.row i:hover { outline: 2px solid var(--ink); z-index: 2 }
#tip { position: fixed; z-index: 3; width: max-content; max-width: min(20rem, 90vw); padding: .3rem .6rem; border-radius: .3rem;
  font-size: .8rem; color: #fff; background: var(--ink); pointer-events: none }

@media screen and (max-width: 56rem) {
  .row i { font-size: 0 }
}
@media screen and (max-width: 40rem) {
  body { padding: 1rem .8rem }
  .plot { height: 11rem }
  .axis.long span:nth-child(even) { display: none }
  .gantt { --side: 2rem; --row: 16px }
  .row { font-size: .625rem }
  .row > span { padding: 0 .15rem }
  th, td { padding-right: .6rem; font-size: .75rem }
}
@media print {
  body { max-width: none; padding: 0; font-size: 12px }
  .scroll { overflow: visible }
  .plot { height: 11rem }
  .row i { font-size: 8px }
  #tip, .screen { display: none }
}
`);

/** Shows a bar's details at once, and on a tap. Without it, the browser shows the same text as a tooltip.
 * It also unfolds long lists for printing. */
export const SCRIPT = new Html(`
const tip = document.getElementById("tip");
addEventListener("pointerover", ({ target, clientX, clientY }) => {
  if (target.matches?.(".row [title]")) {
    target.dataset.tip = target.title;
    target.removeAttribute("title");
  }
  tip.hidden = !target.dataset?.tip;
  if (tip.hidden) return;
  tip.textContent = target.dataset.tip;
  tip.style.left = Math.max(4, Math.min(clientX + 12, innerWidth - tip.offsetWidth - 20)) + "px";
  tip.style.top = (clientY > innerHeight / 2 ? clientY - tip.offsetHeight - 14 : clientY + 16) + "px";
});
addEventListener("beforeprint", () => { for (const list of document.querySelectorAll("details")) list.open = true; });
addEventListener("scroll", () => { tip.hidden = true; }, true);
`);
