const __ownUrl = require("node:url").pathToFileURL(__filename).href;
var o=Object.defineProperty;var s=Object.getOwnPropertyDescriptor;var d=Object.getOwnPropertyNames;var p=Object.prototype.hasOwnProperty;var c=(e,n,t)=>()=>{if(t)throw t[0];try{return e&&(n=e(e=0)),n}catch(r){throw t=[r],r}};var u=(e,n)=>{for(var t in n)o(e,t,{get:n[t],enumerable:!0})},f=(e,n,t,r)=>{if(n&&typeof n=="object"||typeof n=="function")for(let a of d(n))!p.call(e,a)&&a!==t&&o(e,a,{get:()=>n[a],enumerable:!(r=s(n,a))||r.enumerable});return e};var g=e=>f(o({},"__esModule",{value:!0}),e);var i={};u(i,{default:()=>h});var h,l=c(()=>{"use strict";h=`"use strict";(()=>{var it=\`:root {
  color-scheme: light;
  --page: #f7f7f9;
  --card: #fff;
  --inset: #f4f5f7;
  --line: #e2e3e8;
  --text: #1b1d24;
  --muted: #606572;
  --accent: #4f4fd0;
  --green: #17803d;
  --red: #cf222e;
  --amber: #9a6100;
  --purple: #8347d1;
  --blue: #0b6bcb;
  --grey: #6f7480;
  --shadow: 0 1px 2px rgb(20 22 30 / 5%);
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, 'Liberation Mono', monospace;
}
:root[data-theme='dark'] {
  color-scheme: dark;
  --page: #0e0f13;
  --card: #16181e;
  --inset: #1d2028;
  --line: #2a2d37;
  --text: #e7e8ec;
  --muted: #9a9fad;
  --accent: #9d9dff;
  --green: #46c26d;
  --red: #ff7770;
  --amber: #e3ad3c;
  --purple: #bb93f7;
  --blue: #62b0ff;
  --grey: #8b909d;
  --shadow: none;
}
[data-tone='passed'] {
  --tone: var(--green);
}
[data-tone='failed'] {
  --tone: var(--red);
}
[data-tone='flaky'] {
  --tone: var(--amber);
}
[data-tone='errored'] {
  --tone: var(--purple);
}
[data-tone='scored'] {
  --tone: var(--blue);
}
[data-tone='skipped'],
[data-tone='pending'] {
  --tone: var(--grey);
}
[data-tone] {
  --wash: color-mix(in srgb, var(--tone) 10%, transparent);
}

* {
  box-sizing: border-box;
  margin: 0;
  min-width: 0;
}
[hidden] {
  display: none !important;
}
body {
  background: var(--page);
  color: var(--text);
  font:
    14px/1.5 -apple-system,
    BlinkMacSystemFont,
    'Segoe UI',
    Inter,
    Roboto,
    'Liberation Sans',
    sans-serif;
  overflow-wrap: break-word;
}
main,
.top > div {
  max-width: 1240px;
  margin: 0 auto;
  padding: 0 24px;
}
main {
  padding-block: 24px 48px;
}
ul,
ol {
  list-style: none;
  padding: 0;
}
a {
  color: var(--accent);
  text-decoration: none;
}
a:hover {
  text-decoration: underline;
}
:focus-visible {
  outline: 2px solid var(--accent);
  outline-offset: -1px;
}
h1 {
  font-size: 26px;
  line-height: 1.25;
  letter-spacing: -0.02em;
}
h1:focus-visible {
  outline: none;
}
h2 {
  font-size: 15px;
}
h3 {
  font-size: 14px;
}
code,
pre,
kbd,
.mono,
.place {
  font-family: var(--mono);
  font-size: 12.5px;
}
code {
  padding: 1px 5px;
  border-radius: 5px;
  background: color-mix(in srgb, var(--grey) 14%, transparent);
}
h1 code {
  font-size: 0.85em;
}
pre {
  max-height: 420px;
  padding: 10px 12px;
  overflow: auto;
  border-radius: 8px;
  background: var(--inset);
  white-space: pre-wrap;
}
kbd {
  color: var(--muted);
  font-size: 11px;
}
footer {
  margin-top: 32px;
  text-align: center;
  font-size: 12px;
}
.muted,
.place,
.when {
  color: var(--muted);
  font-weight: 400;
}
.place {
  font-size: 12px;
}
a.place {
  color: var(--accent);
}
.when {
  flex: none;
  font-size: 12px;
  font-variant-numeric: tabular-nums;
}
.sentence::first-letter {
  text-transform: uppercase;
}

.top {
  border-bottom: 1px solid var(--line);
  background: var(--card);
}
.top > div {
  display: flex;
  align-items: center;
  gap: 20px;
  height: 48px;
}
.brand {
  display: flex;
  align-items: center;
  gap: 9px;
  color: inherit;
  font-size: 15px;
  font-weight: 700;
}
.logo {
  width: 18px;
  height: 18px;
  border: 5px solid var(--accent);
  border-radius: 6px;
}

section {
  margin-top: 24px;
}
.section-head {
  display: flex;
  align-items: baseline;
  gap: 10px;
  margin-bottom: 8px;
}
.stack,
.body,
.finding {
  display: grid;
  gap: 10px;
  align-content: start;
}
.result .spread > p {
  flex: 1 1 240px;
}
.tight {
  gap: 2px;
}
.tight .evidence {
  margin: 6px 0 2px;
}
.spread {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  justify-content: space-between;
  gap: 2px 16px;
}
.scroll {
  overflow-x: auto;
}
.padded {
  padding: 16px;
}
.open {
  margin-left: auto;
  white-space: nowrap;
}
\`;var ot=\`.job-title {
  display: flex;
  flex-wrap: wrap;
  align-items: end;
  justify-content: space-between;
  gap: 10px 24px;
  margin: 12px 0 16px;
}
.panels {
  display: grid;
  gap: 24px 20px;
}
.panel > .card > header .chips {
  margin-left: auto;
}
.panel > .card > header .chip {
  height: 26px;
  padding: 0 8px;
  font-size: 12px;
}
@media (min-width: 900px) {
  .two {
    grid-template-columns: 1fr 1fr;
    row-gap: 0;
  }
  .two .panel {
    display: grid;
    grid-row: span 6;
    grid-template-rows: subgrid;
  }
}

.measures {
  display: flex;
  flex-wrap: wrap;
  gap: 8px 32px;
}
.measures dt {
  color: var(--muted);
  font-size: 12px;
}
.measures strong {
  display: block;
  font-size: 18px;
  line-height: 1.3;
}
.measures .muted {
  font-size: 12px;
}
.scores {
  gap: 8px 20px;
  padding: 14px 16px;
}
.scores > div {
  flex: 1 1 72px;
}
.scores + ul:not(:empty) {
  border-top: 1px solid var(--line);
}
.meter {
  display: block;
  height: 5px;
  margin-top: 4px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--line);
}
.meter i {
  display: block;
  height: 100%;
  background: var(--blue);
}
.mark {
  min-width: 50px;
  margin-top: 1px;
  text-align: center;
}

.timeline {
  padding: 6px 0;
}
.step,
.message {
  display: flex;
  align-items: baseline;
  gap: 10px;
  padding: 5px 16px;
}
.step .number {
  flex: none;
  width: 22px;
  color: var(--muted);
  font: 12px var(--mono);
  text-align: right;
}
.step .tag {
  flex: none;
  min-width: 84px;
  padding: 2px 6px;
  border-radius: 5px;
  background: color-mix(in srgb, var(--grey) 13%, transparent);
  color: var(--muted);
  font: 11.5px var(--mono);
  text-align: center;
}
.request .tag {
  background: color-mix(in srgb, var(--blue) 12%, transparent);
  color: var(--blue);
}
.request .number {
  color: var(--blue);
}
.mock .text {
  color: var(--muted);
}
.step .text {
  flex: 1;
  overflow: hidden;
  font: 12.5px/1.5 var(--mono);
  text-overflow: ellipsis;
  white-space: nowrap;
}
.timeline .when {
  min-width: 36px;
  text-align: right;
}
.bodies {
  display: grid;
  gap: 4px;
  padding: 2px 16px 10px 48px;
}
.bodies h4 {
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
}
.why {
  padding: 0 16px 7px 48px;
  color: var(--red);
  font-size: 13px;
  font-weight: 500;
}
.why code {
  background: color-mix(in srgb, var(--red) 10%, transparent);
}
.message .who {
  flex: none;
  width: 40px;
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
}
.message p {
  flex: 1;
  max-height: 360px;
  padding: 7px 12px;
  overflow: auto;
  border-radius: 8px;
  background: var(--inset);
  white-space: pre-wrap;
}
.user .who {
  color: var(--accent);
}
.user p {
  background: color-mix(in srgb, var(--accent) 9%, transparent);
}
.gap {
  padding: 8px;
  color: var(--muted);
  font-style: italic;
  text-align: center;
}

.row,
.artifact summary {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 8px 16px;
}
:is(.row, .artifact) .mono {
  flex: 1;
}
.artifact {
  position: relative;
}
.artifact summary {
  min-height: 40px;
  padding-right: 104px;
}
.artifact > button {
  position: absolute;
  top: 7px;
  right: 16px;
}
.preview {
  padding: 0 16px 12px;
}
.preview img {
  max-width: 100%;
}
.gallery {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(min(340px, 100%), 1fr));
  gap: 12px;
}
.two .gallery,
.body .gallery {
  grid-template-columns: repeat(auto-fill, minmax(min(260px, 100%), 1fr));
}
.shot {
  display: block;
  height: auto;
  padding: 0;
  cursor: zoom-in;
  text-align: left;
}
.shot .frame {
  aspect-ratio: 16 / 10;
  overflow: hidden;
  border-bottom: 1px solid var(--line);
  background: var(--inset);
}
.shot img {
  display: block;
  width: 100%;
  height: 100%;
  object-fit: cover;
  object-position: top;
}
.shot .place {
  display: block;
  padding: 6px 12px;
}
dialog {
  max-width: 94vw;
  max-height: 94vh;
  margin: auto;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 10px;
  cursor: zoom-out;
}
dialog::backdrop {
  background: rgb(0 0 0 / 65%);
}
dialog img {
  display: block;
  max-width: 100%;
}
dialog button {
  position: absolute;
  top: 10px;
  right: 10px;
}

.markdown {
  display: grid;
  gap: 8px;
  padding: 12px 16px;
  overflow-x: auto;
}
ul:not(:empty) + .markdown {
  border-top: 1px solid var(--line);
}
.markdown :is(h1, h2, h3) {
  font-size: 15px;
}
.markdown :is(ul, ol) {
  padding-left: 22px;
  list-style: revert;
}
.markdown pre code {
  padding: 0;
  background: none;
}
\`;var at=\`.verdict {
  display: grid;
  gap: 8px;
}
.verdict h1 {
  display: flex;
  gap: 12px;
}
.verdict h1 .icon {
  width: 28px;
  height: 28px;
  margin-top: 2px;
}
.facts {
  display: flex;
  flex-wrap: wrap;
  color: var(--muted);
}
.facts span:not(:last-child)::after {
  content: '\\xB7';
  margin: 0 8px;
}
.tally {
  display: flex;
  gap: 3px;
  height: 8px;
  margin: 4px 0;
}
.tally i {
  min-width: 6px;
  border-radius: 4px;
  background: var(--tone);
}
.tally [data-tone='skipped'] {
  opacity: 0.35;
}
.notes {
  color: var(--muted);
  font-size: 13px;
}

.filters {
  display: flex;
  flex-wrap: wrap;
  gap: 8px;
  margin-bottom: 10px;
}
.filters .chips {
  margin-right: auto;
}
.filters input {
  flex: 1 1 140px;
  width: 140px;
  max-width: 220px;
}

.matrix tbody th {
  min-width: 180px;
  font-weight: 500;
}
.matrix th .place {
  display: block;
  font-size: 11px;
}
.matrix td {
  padding: 4px 6px;
}
.cell {
  display: flex;
  align-items: center;
  gap: 8px;
  min-height: 34px;
  padding: 0 10px;
  border-radius: 7px;
  color: inherit;
  font-size: 13px;
  white-space: nowrap;
}
.cell > * {
  flex: none;
}
.cell:is([data-tone='failed'], [data-tone='flaky'], [data-tone='errored']) {
  background: var(--wash);
}
.cell:hover {
  box-shadow: inset 0 0 0 1px var(--tone);
  text-decoration: none;
}
.cell .figure {
  font-weight: 500;
}
.dots {
  display: flex;
  gap: 2px;
}
.dots i {
  width: 5px;
  height: 12px;
  border-radius: 2px;
  background: var(--tone);
}

.graph {
  position: relative;
}
.graph > svg {
  position: absolute;
  fill: none;
  stroke: var(--grey);
  stroke-width: 1.5;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.node {
  position: absolute;
  display: grid;
  align-content: center;
  gap: 2px;
  padding: 0 12px;
  border: 1px solid color-mix(in srgb, var(--tone) 45%, var(--line));
  border-radius: 9px;
  background: color-mix(in srgb, var(--tone) 6%, var(--card));
}
.node[data-tone='skipped'] {
  border-style: dashed;
}
.node > * {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.node div,
.node a {
  display: flex;
  align-items: center;
  gap: 6px;
  color: var(--muted);
  font-size: 12px;
}
.node div {
  gap: 10px;
}

.run {
  display: grid;
  grid-template-columns: auto 1fr 160px;
  align-items: center;
  gap: 14px;
  padding: 12px 16px;
  color: inherit;
}
.run:hover {
  background: var(--inset);
  text-decoration: none;
}
.run strong {
  display: block;
}
li + li > .run {
  border-top: 1px solid var(--line);
}
.offline {
  position: fixed;
  right: 16px;
  bottom: 16px;
  padding: 8px 14px;
}
\`;var st=\`.card {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--card);
  box-shadow: var(--shadow);
}
.card.scroll {
  overflow-x: auto;
}
.card > header,
.card > summary {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px 10px;
  padding: 11px 16px;
}
.card > header {
  border-bottom: 1px solid var(--line);
}
.body {
  padding: 14px 16px;
}
.empty {
  padding: 20px;
  color: var(--muted);
  text-align: center;
}
.footnote {
  padding: 10px 16px;
  border-top: 1px solid var(--line);
  color: var(--muted);
  font-size: 12.5px;
}
summary {
  cursor: pointer;
  list-style: none;
}
summary::-webkit-details-marker {
  display: none;
}
summary:hover {
  background: color-mix(in srgb, var(--grey) 8%, transparent);
}
summary:not(.step)::before {
  content: '';
  flex: none;
  width: 6px;
  height: 6px;
  border: solid var(--muted);
  border-width: 0 1.5px 1.5px 0;
  rotate: -45deg;
}
[open] > summary:not(.step)::before {
  rotate: 45deg;
}

button,
.button,
.chip,
input,
select {
  height: 32px;
  padding: 0 11px;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--card);
  color: inherit;
  font: inherit;
  font-size: 13px;
}
button,
.button,
.chip {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  cursor: pointer;
}
:is(button, .button, .chip):hover {
  border-color: var(--grey);
  text-decoration: none;
}
.small {
  height: 26px;
  padding: 0 9px;
  border-radius: 6px;
  font-size: 12px;
}
.more {
  width: 100%;
  height: 38px;
  margin-top: 10px;
  color: var(--accent);
}
.card > .more {
  margin: 0;
  border-width: 1px 0 0;
  border-radius: 0;
}
.chips {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 6px;
}
.chip:is([aria-pressed='true'], [aria-current]) {
  border-color: var(--accent);
  background: color-mix(in srgb, var(--accent) 9%, var(--card));
}

.icon {
  display: block;
  flex: none;
  width: 16px;
  height: 16px;
}
.icon circle {
  fill: var(--tone);
}
.icon path {
  fill: none;
  stroke: var(--card);
  stroke-width: 1.6;
  stroke-linecap: round;
  stroke-linejoin: round;
}
.badge {
  flex: none;
  max-width: 100%;
  padding: 1px 8px;
  border-radius: 10px;
  background: color-mix(in srgb, var(--grey) 14%, transparent);
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
}
.badge[data-tone] {
  background: var(--wash);
  color: var(--tone);
  font-weight: 600;
}
.callout {
  display: grid;
  gap: 6px;
  padding: 8px 12px;
  border-left: 3px solid var(--tone);
  border-radius: 4px 8px 8px 4px;
  background: var(--wash);
}
p.callout {
  display: block;
}
.command {
  display: flex;
  align-items: center;
  gap: 10px;
  font-size: 12.5px;
}
.command .muted {
  flex: none;
}
.command code {
  padding: 0;
  background: none;
  font-size: 12px;
}
.command button {
  margin-left: auto;
}
.result {
  display: flex;
  align-items: start;
  gap: 10px;
  padding: 10px 16px;
}
.result > div {
  flex: 1;
}
.result > .icon {
  margin-top: 3px;
}
:is(.result, .row, .artifact):not(:first-child) {
  border-top: 1px solid var(--line);
}

table {
  width: 100%;
  border-collapse: collapse;
  font-variant-numeric: tabular-nums;
}
th,
td {
  padding: 8px 16px;
  text-align: left;
}
thead th {
  background: var(--inset);
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
  white-space: nowrap;
}
tbody tr {
  border-top: 1px solid var(--line);
}

.evidence {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--inset);
}
.evidence figcaption {
  padding: 5px 12px;
  border-bottom: 1px solid var(--line);
  color: var(--muted);
  font-size: 12px;
}
.lines {
  display: grid;
  grid-template-columns: auto auto 1fr;
  padding: 4px 0;
  font: 12.5px/1.5 var(--mono);
}
.line {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: subgrid;
  padding: 2px 12px;
}
.line :is(.number, .tag):not(:empty) {
  padding-right: 14px;
  color: var(--muted);
}
.line .number {
  text-align: right;
}
.line .text {
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
.marked,
.line[data-sign='-'] {
  background: color-mix(in srgb, var(--red) 10%, transparent);
}
.marked {
  box-shadow: inset 3px 0 var(--red);
}
.line[data-sign='+'] {
  background: color-mix(in srgb, var(--green) 12%, transparent);
}

@media (max-width: 720px) {
  main,
  .top > div {
    padding-inline: 12px;
  }
  h1 {
    font-size: 21px;
  }
}
\`;function i(e,t={},...n){let[r="div",...o]=e.split("."),a=document.createElement(r);return o.length>0&&(a.className=o.join(" ")),lt(a,t,n)}function ne(e,t,...n){return lt(document.createElementNS("http://www.w3.org/2000/svg",e),t,n)}function O(e,...t){e.replaceChildren(),Ae(e,t)}function lt(e,t,n){for(let[r,o]of Object.entries(t))typeof o=="function"?e.addEventListener(r.replace(/^on/,""),o):o!==void 0&&o!==!1&&e.setAttribute(r,o===!0?"":String(o));return Ae(e,n),e}function Ae(e,t){for(let n of t)Array.isArray(n)?Ae(e,n):n&&e.append(n)}function ut(e){let t=document.documentElement,n=matchMedia("(prefers-color-scheme: dark)"),r=l=>{t.dataset.theme=l?"dark":"light",o.textContent=l?"Light theme":"Dark theme"},o=i("button.small.open",{onclick:()=>r(t.dataset.theme!=="dark")});n.addEventListener("change",({matches:l})=>r(l)),r(n.matches);let a=i("main"),s=i("a.brand",{href:"#"},i("span.logo"),"dynobox");return document.head.append(i("style",{},it+st+at+ot)),document.body.prepend(i("header.top",{},i("div",{},s,e&&i("a",{href:"#"},e),o)),a),addEventListener("keydown",un),a}function un(e){let t=e.target instanceof Element&&e.target.matches("input, select"),n=e.ctrlKey||e.metaKey||e.altKey;if(t||n||document.querySelector("dialog[open]"))return;let r=document.querySelector(\`[aria-keyshortcuts="\${CSS.escape(e.key)}"]\`);r&&(e.preventDefault(),r.focus(),r.click())}function pn(e){return String(e).replace(/\\B(?=(\\d{3})+$)/g,",")}function G(e,t,n=\`\${t}s\`){return\`\${pn(e)} \${e===1?t:n}\`}function je(e,t){let n=new Map;for(let r of e){let o=t(r),a=n.get(o);a?a.push(r):n.set(o,[r])}return n}function Oe(e){return e.filter(t=>!!t)}var le={passed:"passed",failed:"failed",flaky:"flaky",errored:"could not tell",skipped:"not run",scored:"scored",pending:"waiting"};function ue({status:e,score:t},n){return e==="passed"&&t&&n?.minScore===void 0?"scored":e}function Je(e){if(e===void 0||e.length>2e3||!URL.canParse(e))return;let{protocol:t,username:n,password:r,href:o}=new URL(e);if(!(!["https:","http:"].includes(t)||n||r))return o.replace(/[\\s()<>[\\]\`\\\\|"']/g,a=>ft(a))}function pt(e){let t=Je(e?.runUrl),n=Je(e?.repositoryUrl)?.replace(/\\/?$/,"/");return n&&t?.startsWith(n)?t:void 0}function ct(e,{file:t,line:n}){let r=t.split("/"),o=r.every(s=>!["",".",".."].includes(s));if(!e||!o||!/^[\\da-f]{7,64}$/.test(e.commit))return;let a=r.map(s=>s.replace(/[^\\w.-]/gu,ft)).join("/");return Je(\`\${e.repositoryUrl}/blob/\${e.commit}/\${a}#L\${n}\`)}function ft(e){return[...new TextEncoder().encode(e)].map(n=>\`%\${n.toString(16).toUpperCase().padStart(2,"0")}\`).join("")}function dt({file:e,line:t}){return\`\${e}:\${t}\`}function ht({source:e,confirmation:t}){return Oe([e!=="live"&&e,t&&"confirmation"])}var cn=/\\x1b\\[[\\d;]*m/g,fn=/[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069\\ud800-\\udfff\\ufffe\\uffff]/gu;function we(e){return e.replace(cn,"").replace(/\\r\\n?/g,\`
\`).replace(fn,"\\uFFFD")}var dn=/(?<!\`)(\`+)(?!\`)(.+?)(?<!\`)\\1(?!\`)/gs;function mt(e){let t=[],n=0;for(let{0:r,1:o="",2:a="",index:s}of e.matchAll(dn)){let l=o.length>1?a.replace(/^ (.+) $/s,"$1"):a;t.push({text:e.slice(n,s),quoted:!1},{text:l,quoted:!0}),n=s+r.length}return[...t,{text:e.slice(n),quoted:!1}].filter(({text:r})=>r!=="")}var gt="dynobox-job-";var hn=new RegExp(String.raw\`(?<![\\w./-])(?:/[\\w.-]+){0,16}/\${gt}\\w+/work/\`,"g");function vt(e){return e.replace(hn,"./")}function Se(){return Object.fromEntries(new URLSearchParams(location.hash.slice(1)))}function re(e){let n=Object.entries({run:Se().run,...e}).filter(r=>r[1]!==void 0);return\`#\${new URLSearchParams(n).toString()}\`}var mn={passed:"m4.9 8.3 2.2 2.2 4-4.6",failed:"m5.5 5.5 5 5m0-5-5 5",flaky:"M8 4.6v4M8 11.3v.1",errored:"M6.1 6.3a1.9 1.9 0 1 1 2.8 1.7c-.6.3-.9.6-.9 1.1M8 11.6v.1",skipped:"M5.2 8h5.6",scored:"M5.2 10.6V9M8 10.6V5.2m2.8 5.4V7.2",pending:"M8 4.8V8l2 1.4"};function D(e){return ne("svg",{class:"icon",viewBox:"0 0 16 16",role:"img","aria-label":le[e],"data-tone":e},ne("circle",{cx:8,cy:8,r:8}),ne("path",{d:mn[e]}))}function R(e){return mt(we(e)).map(({text:t,quoted:n})=>n?i("code",{},t):t)}function he(e){let[t="",...n]=e.trim().split(\`
\`);return[i("p",{},R(t)),n.length>0&&i("pre",{},we(n.join(\`
\`)))]}function _(e,t){let n=e&&ct(t,e);return e&&i(n?"a.place":"span.place",{href:n},dt(e))}function F(e,t){return i("span.badge",{"data-tone":t},e)}function S(e,t,...n){return i("section",{"aria-label":e},i("div.section-head",{},i("h2",{},e),t),n)}function ke(e){if(!e||e.lines.length===0)return;let{kind:t,caption:n,lines:r}=e,o=r.map(({text:a,number:s,tag:l,marked:c})=>i(c&&t!=="diff"?"div.line.marked":"div.line",{"data-sign":t==="diff"?a.charAt(0):void 0},i("span.number",{},s!==void 0&&String(s)),i("span.tag",{},l),i("span.text",{},we(t==="steps"?vt(a):a)||" ")));return i("figure.evidence",{},n&&i("figcaption",{},R(n)),i("div.lines",{},o))}function me(e){let t=i("code",{},e),n=i("button.small",{onclick:()=>{r()},"aria-label":"Copy the command"},"Copy");async function r(){try{await navigator.clipboard.writeText(e),n.textContent="Copied"}catch{getSelection()?.selectAllChildren(t)}}return i("div.command",{},i("span.muted",{},"Reproduce"),t,n)}function W(e,t,n,r,o={shown:0}){let a=0,s=i("button.more",{onclick:()=>l(a+r*4)});function l(c){e.append(...t.slice(a,c).map(n)),o.shown=a=Math.min(c,t.length),s.textContent=\`Show more (\${(t.length-a).toLocaleString("en-US")} left)\`,s.hidden=a===t.length}return l(Math.max(r,o.shown)),s}function ge({jobs:e}){let t=n=>e.find(({status:r})=>r===n);return t("failed")??t("errored")??e[0]}function K(e){return re({job:ge(e)?.id})}var gn=["failed","flaky","errored","passed","scored","skipped","pending"];function xt(){return{text:"",harness:"",rows:{shown:0},failures:{shown:0}}}function Te({text:e,tone:t,harness:n},r){if(!r||t&&r.cell.tone!==t||n&&r.harness!==n)return!1;let o=[r.name,r.config,r.harness,r.cell.change].join(" ").toLowerCase();return e.toLowerCase().split(/\\s+/).every(a=>o.includes(a))}function yt({cases:e},t,n){let r=l=>{Object.assign(t,l,{rows:{shown:0},failures:{shown:0}}),n()},o=({target:l})=>l.value,a=[void 0,...gn].flatMap(l=>{let c=e.filter(({cell:u})=>!l||u.tone===l).length;if(c===0&&l!==t.tone)return[];let p=i("button.chip",{id:\`tone-\${l??"all"}\`,"aria-pressed":String(l===t.tone)},l&&i("span",{"aria-hidden":"true"},D(l)),i("span.sentence",{},l?le[l]:"all"),i("span.muted",{},String(c)));return p.addEventListener("click",()=>{for(let u of a)u.setAttribute("aria-pressed",String(u===p));r({tone:l})}),[p]}),s=[...new Set(e.map(({harness:l})=>l))];return i("div.filters",{role:"search"},i("div.chips",{role:"group","aria-label":"Result"},a),s.length>1&&i("select",{id:"harness","aria-label":"Harness",onchange:l=>r({harness:o(l)})},i("option",{value:""},"All harnesses"),s.map(l=>i("option",{value:l,selected:l===t.harness},l))),i("input",{id:"search",type:"search",value:t.text,placeholder:"Filter scenarios  ( / )","aria-label":"Filter scenarios","aria-keyshortcuts":"/",oninput:l=>r({text:o(l)})}))}function pe(e){if(e<999.5)return\`\${Math.round(e)}ms\`;if(e<9950)return\`\${Number((e/1e3).toFixed(1))}s\`;let t=Math.round(e/1e3);if(t<60)return\`\${t}s\`;let n=Math.floor(t/60);return n<60?t%60?\`\${n}m \${t%60}s\`:\`\${n}m\`:\`\${Math.floor(n/60)}h \${n%60}m\`}function ve(e){return e?e.inputTokens+e.cachedTokens+e.outputTokens:0}function ce(e){return vn(Math.round(e))}function bt(e){return e>0&&e<.005?"<$0.01":\`$\${e.toFixed(2)}\`}function vn(e){let t=Number(e.toPrecision(3)),n=Math.min(3,Math.floor(Math.log10(Math.max(1,Math.abs(t)))/3));return\`\${Number((t/1e3**n).toPrecision(3))}\${["","k","M","B"][n]}\`}var $=Uint8Array,A=Uint16Array,He=Int32Array,Ne=new $([0,0,0,0,0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4,5,5,5,5,0,0,0,0]),qe=new $([0,0,0,0,1,1,2,2,3,3,4,4,5,5,6,6,7,7,8,8,9,9,10,10,11,11,12,12,13,13,0,0]),wt=new $([16,17,18,0,8,7,9,6,10,5,11,4,12,3,13,2,14,1,15]),Et=function(e,t){for(var n=new A(31),r=0;r<31;++r)n[r]=t+=1<<e[r-1];for(var o=new He(n[30]),r=1;r<30;++r)for(var a=n[r];a<n[r+1];++a)o[a]=a-n[r]<<5|r;return{b:n,r:o}},$t=Et(Ne,2),xn=$t.b,Ie=$t.r;xn[28]=258,Ie[258]=28;var zt=Et(qe,0),ni=zt.b,St=zt.r,Pe=new A(32768);for(x=0;x<32768;++x)Z=(x&43690)>>1|(x&21845)<<1,Z=(Z&52428)>>2|(Z&13107)<<2,Z=(Z&61680)>>4|(Z&3855)<<4,Pe[x]=((Z&65280)>>8|(Z&255)<<8)>>1;var Z,x,be=(function(e,t,n){for(var r=e.length,o=0,a=new A(t);o<r;++o)e[o]&&++a[e[o]-1];var s=new A(t);for(o=1;o<t;++o)s[o]=s[o-1]+a[o-1]<<1;var l;if(n){l=new A(1<<t);var c=15-t;for(o=0;o<r;++o)if(e[o])for(var p=o<<4|e[o],u=t-e[o],f=s[e[o]-1]++<<u,d=f|(1<<u)-1;f<=d;++f)l[Pe[f]>>c]=p}else for(l=new A(r),o=0;o<r;++o)e[o]&&(l[o]=Pe[s[e[o]-1]++]>>15-e[o]);return l}),ie=new $(288);for(x=0;x<144;++x)ie[x]=8;var x;for(x=144;x<256;++x)ie[x]=9;var x;for(x=256;x<280;++x)ie[x]=7;var x;for(x=280;x<288;++x)ie[x]=8;var x,Me=new $(32);for(x=0;x<32;++x)Me[x]=5;var x,yn=be(ie,9,0);var bn=be(Me,5,0);var Rt=function(e){return(e+7)/8|0},Lt=function(e,t,n){return(t==null||t<0)&&(t=0),(n==null||n>e.length)&&(n=e.length),new $(e.subarray(t,n))};var wn=["unexpected EOF","invalid block type","invalid length/literal","invalid distance","stream finished","no stream handler",,"no callback","invalid UTF-8 data","invalid extra field","date not in range 1980-2099","filename too long","stream finishing","invalid zip data","comment too long"],fe=function(e,t,n){var r=new Error(t||wn[e]);if(r.code=e,Error.captureStackTrace&&Error.captureStackTrace(r,fe),!n)throw r;return r};var Y=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8},xe=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8,e[r+2]|=n>>16},Ue=function(e,t){for(var n=[],r=0;r<e.length;++r)e[r]&&n.push({s:r,f:e[r]});var o=n.length,a=n.slice();if(o<=1){var s=o&&n[0].s,l=new $(s+1);return l[s]=1,{t:l,l:1}}n.sort(function(j,k){return j.f-k.f}),n.push({s:-1,f:25001});var c=n[0],p=n[1],u=0,f=1,d=2;for(n[0]={s:-1,f:c.f+p.f,l:c,r:p};f!=o-1;)c=n[n[u].f<n[d].f?u++:d++],p=n[u!=f&&n[u].f<n[d].f?u++:d++],n[f++]={s:-1,f:c.f+p.f,l:c,r:p};for(var g=a[0].s,r=1;r<o;++r)a[r].s>g&&(g=a[r].s);var m=new A(g+1),y=Fe(n[f-1],m,0);if(y>t){var r=0,b=0,w=y-t,M=1<<w;for(a.sort(function(k,v){return m[v.s]-m[k.s]||k.f-v.f});r<o;++r){var B=a[r].s;if(m[B]>t)b+=M-(1<<y-m[B]),m[B]=t;else break}for(b>>=w;b>0;){var J=a[r].s;m[J]<t?b-=1<<t-m[J]++-1:++r}for(;r>=0&&b;--r){var C=a[r].s;m[C]==t&&(--m[C],++b)}y=t}return{t:new $(m),l:y}},Fe=function(e,t,n){return e.s==-1?Math.max(Fe(e.l,t,n+1),Fe(e.r,t,n+1)):t[e.s]=n},kt=function(e){for(var t=e.length;t&&!e[--t];);for(var n=new A(++t),r=0,o=e[0],a=1,s=function(c){n[r++]=c},l=1;l<=t;++l)if(e[l]==o&&l!=t)++a;else{if(!o&&a>2){for(;a>138;a-=138)s(32754);a>2&&(s(a>10?a-11<<5|28690:a-3<<5|12305),a=0)}else if(a>3){for(s(o),--a;a>6;a-=6)s(8304);a>2&&(s(a-3<<5|8208),a=0)}for(;a--;)s(o);a=1,o=e[l]}return{c:n.subarray(0,r),n:t}},ye=function(e,t){for(var n=0,r=0;r<t.length;++r)n+=e[r]*t[r];return n},At=function(e,t,n){var r=n.length,o=Rt(t+2);e[o]=r,e[o+1]=r>>8,e[o+2]=e[o]^255,e[o+3]=e[o+1]^255;for(var a=0;a<r;++a)e[o+a+4]=n[a];return(o+4+r)*8},Tt=function(e,t,n,r,o,a,s,l,c,p,u){Y(t,u++,n),++o[256];for(var f=Ue(o,15),d=f.t,g=f.l,m=Ue(a,15),y=m.t,b=m.l,w=kt(d),M=w.c,B=w.n,J=kt(y),C=J.c,j=J.n,k=new A(19),v=0;v<M.length;++v)++k[M[v]&31];for(var v=0;v<C.length;++v)++k[C[v]&31];for(var te=Ue(k,7),h=te.t,V=te.l,L=19;L>4&&!h[wt[L-1]];--L);var oe=p+5<<3,U=ye(o,ie)+ye(a,Me)+s,I=ye(o,d)+ye(a,y)+s+14+3*L+ye(k,h)+2*k[16]+3*k[17]+7*k[18];if(c>=0&&oe<=U&&oe<=I)return At(t,u,e.subarray(c,c+p));var H,E,P,Q;if(Y(t,u,1+(I<U)),u+=2,I<U){H=be(d,g,0),E=d,P=be(y,b,0),Q=y;var $e=be(h,V,0);Y(t,u,B-257),Y(t,u+5,j-1),Y(t,u+10,L-4),u+=14;for(var v=0;v<L;++v)Y(t,u+3*v,h[wt[v]]);u+=3*L;for(var N=[M,C],de=0;de<2;++de)for(var ae=N[de],v=0;v<ae.length;++v){var q=ae[v]&31;Y(t,u,$e[q]),u+=h[q],q>15&&(Y(t,u,ae[v]>>5&127),u+=ae[v]>>12)}}else H=yn,E=ie,P=bn,Q=Me;for(var v=0;v<l;++v){var z=r[v];if(z>255){var q=z>>18&31;xe(t,u,H[q+257]),u+=E[q+257],q>7&&(Y(t,u,z>>23&31),u+=Ne[q]);var se=z&31;xe(t,u,P[se]),u+=Q[se],se>3&&(xe(t,u,z>>5&8191),u+=qe[se])}else xe(t,u,H[z]),u+=E[z]}return xe(t,u,H[256]),u+E[256]},Sn=new He([65540,131080,131088,131104,262176,1048704,1048832,2114560,2117632]),kn=new $(0),Tn=function(e,t,n,r,o,a){var s=a.z==null?e.length:a.z,l=new $(r+s+5*(1+Math.ceil(s/7e3))+o),c=l.subarray(r,l.length-o),p=a.l,u=(a.r||0)&7,f=a.w||0;if(t){u&&(c[0]=a.r>>3);for(var d=Sn[t-1],g=d>>13,m=d&8191,y=(1<<n)-1,b=a.p||new A(32768),w=a.h||new A(y+1),M=Math.ceil(n/3),B=2*M,J=function(Le){return(e[Le]^e[Le+1]<<M^e[Le+2]<<B)&y},C=new He(25e3),j=new A(288),k=new A(32),v=0,te=0,h=a.i||0,V=0,L=f;h+2<s;++h){var oe=J(h),U=h&32767,I=w[oe];if(b[U]=I,w[oe]=U,f<=h){var H=s-h;if((v>7e3||V>24576)&&(H>423||!p)){u=Tt(e,c,0,C,j,k,te,V,L,h-L,u),V=v=te=0,L=h;for(var E=0;E<286;++E)j[E]=0;for(var E=0;E<30;++E)k[E]=0}var P=2,Q=0,$e=m,N=U-I&32767;if(H>2&&oe==J(h-N))for(var de=Math.min(g,H)-1,ae=Math.min(32767,h),q=Math.min(258,H);N<=ae&&--$e&&U!=I;){if(e[h+P]==e[h+P-N]){for(var z=0;z<q&&e[h+z]==e[h+z-N];++z);if(z>P){if(P=z,Q=N,z>de)break;for(var se=Math.min(N,z-2),et=0,E=0;E<se;++E){var ze=h-N+E&32767,nn=b[ze],tt=ze-nn&32767;tt>et&&(et=tt,I=ze)}}}U=I,I=b[U],N+=U-I&32767}if(Q){C[V++]=268435456|Ie[P]<<18|St[Q];var nt=Ie[P]&31,rt=St[Q]&31;te+=Ne[nt]+qe[rt],++j[257+nt],++k[rt],f=h+P,++v}else C[V++]=e[h],++j[e[h]]}}for(h=Math.max(h,f);h<s;++h)C[V++]=e[h],++j[e[h]];u=Tt(e,c,p,C,j,k,te,V,L,h-L,u),p||(a.r=u&7|c[u/8|0]<<3,u-=7,a.h=w,a.p=b,a.i=h)}else{for(var rn=Math.max(s,f+p),h=f;h<rn;h+=65535){var Re=h+65535;Re>=s&&(c[u/8|0]=p,Re=s),u=At(c,u+1,e.subarray(h,Re))}a.i=s}return Lt(l,0,r+Rt(u)+o)},Mn=(function(){for(var e=new Int32Array(256),t=0;t<256;++t){for(var n=t,r=9;--r;)n=(n&1&&-306674912)^n>>>1;e[t]=n}return e})(),Cn=function(){var e=-1;return{p:function(t){for(var n=e,r=0;r<t.length;++r)n=Mn[n&255^t[r]]^n>>>8;e=n},d:function(){return~e}}};var Dn=function(e,t,n,r,o){if(!o&&(o={l:1},t.dictionary)){var a=t.dictionary.subarray(-32768),s=new $(a.length+e.length);s.set(a),s.set(e,a.length),e=s,o.w=a.length}return Tn(e,t.level==null?6:t.level,t.mem==null?o.l?Math.ceil(Math.max(8,Math.min(13,Math.log(e.length)))*1.5):20:12+t.mem,n,r,o)},Ge=function(e,t){var n={};for(var r in e)n[r]=e[r];for(var r in t)n[r]=t[r];return n};var T=function(e,t,n){for(;n;++t)e[t]=n,n>>>=8},ee=function(e,t,n){for(;n;++t)n-=e[t]=n%256,n/=256};function En(e,t){return Dn(e,t||{},0,0)}var jt=function(e,t,n,r){for(var o in e){var a=e[o],s=t+o,l=r;Array.isArray(a)&&(l=Ge(r,a[1]),a=a[0]),ArrayBuffer.isView(a)?n[s]=[a,l]:(n[s+="/"]=[new $(0),l],jt(a,s,n,r))}},Mt=typeof TextEncoder<"u"&&new TextEncoder,$n=typeof TextDecoder<"u"&&new TextDecoder,zn=0;try{$n.decode(kn,{stream:!0}),zn=1}catch{}function Ct(e,t){if(t){for(var n=new $(e.length),r=0;r<e.length;++r)n[r]=e.charCodeAt(r);return n}if(Mt)return Mt.encode(e);for(var o=e.length,a=new $(e.length+(e.length>>1)),s=0,l=function(u){a[s++]=u},r=0;r<o;++r){if(s+5>a.length){var c=new $(s+8+(o-r<<1));c.set(a),a=c}var p=e.charCodeAt(r);p<128||t?l(p):p<2048?(l(192|p>>6),l(128|p&63)):p>55295&&p<57344?(p=65536+((p&1023)<<10)|e.charCodeAt(++r)&1023,l(240|p>>18),l(128|p>>12&63),l(128|p>>6&63),l(128|p&63)):(l(224|p>>12),l(128|p>>6&63),l(128|p&63))}return Lt(a,0,s)}var Ot=function(e){var t=0;if(e)for(var n in e){var r=e[n].length;t+=r+4}return t>65535&&fe(9),t},Be=function(e,t,n){return Math.max(e,t,n)>4294967295?n<0?20:28:0},Dt=function(e,t,n,r,o,a,s,l){var c=r.length,p=l&&l.length,u=n.extra,f=n.size;u&&u[1]&&fe(9),T(e,t,s>=0?33639248:67324752),t+=4,s>=0&&(e[t++]=20,e[t++]=n.os),e[t]=20,t+=2,e[t++]=n.flag<<1|(a<0&&8),e[t++]=o&&8,e[t++]=n.compression,e[t++]=n.compression>>8;var d=new Date(n.mtime==null?Date.now():n.mtime),g=d.getFullYear()-1980;if((g<0||g>119)&&fe(10),T(e,t,g<<25|d.getMonth()+1<<21|d.getDate()<<16|d.getHours()<<11|d.getMinutes()<<5|d.getSeconds()>>1),t+=4,a>=0){var m=Be(f,a,s);if(m){var y=new $(m-4);u=Ge(u||{},{1:y}),ee(y,0,f),ee(y,8,a),s>=0&&(ee(y,16,s),s=4294967295),f=a=4294967295}T(e,t,n.crc),T(e,t+4,a),T(e,t+8,f)}T(e,t+12,c),T(e,t+14,Ot(u)),t+=16,s>=0&&(T(e,t,p),T(e,t+6,n.attrs),T(e,t+10,s),t+=14),e.set(r,t),t+=c;for(var b in u){var w=u[b],M=w.length;T(e,t,+b),T(e,t+2,M),e.set(w,t+4),t+=4+M}return p&&(e.set(l,t),t+=p),t},Rn=function(e,t){return e>65535||t>4294967295?98:22},Ln=function(e,t,n,r,o,a){(r>65535||a>4294967295)&&(T(e,t,101075792),e[t+4]=44,e[t+12]=e[t+14]=45,ee(e,t+24,r),ee(e,t+32,r),ee(e,t+40,o),ee(e,t+48,a),T(e,t+56,117853008),ee(e,t+64,t+n),e[t+72]=1,r=65535,o=a=4294967295,t+=76),T(e,t,101010256),T(e,t+8,r),T(e,t+10,r),T(e,t+12,o),T(e,t+16,a)};function Jt(e,t){t||(t={});var n=Object.create(null),r=[];jt(e,"",n,t);var o=0,a=0;for(var s in n){var l=n[s],c=l[0],p=l[1],u=p.level==0?0:8,f=Ct(s),d=f.length,g=p.comment,m=g&&Ct(g),y=m?m.length:0,b=Ot(p.extra);d>65535&&fe(11),y>65535&&fe(15);var w=u?En(c,p):c,M=w.length,B=Cn();B.p(c),r.push(Ge(p,{size:c.length,crc:B.d(),c:w,f,m,u:d!=s.length||m&&g.length!=y,o,compression:u}));var J=30+d+b+Be(c.length,M,-1)+M;a+=J+46+d+b+Be(c.length,M,o)+y,o+=J}for(var C=new $(a+Rn(r.length,o)),j=o,k=a-o,v=0;v<r.length;++v){var f=r[v];C.set(f.c,Dt(C,f.o,f,f.f,f.u,f.c.length,-1)),o=Dt(C,o,f,f.f,f.u,f.c.length,f.o,f.m)}return Ln(C,o,0,r.length,k,j),C}var An={added:"passed",modified:"flaky",deleted:"failed"};function Ut({events:e}){if(e.length===0)return;let t=o=>e.findLast(a=>a.kind===o)?.number??0,n=[G(t("tool"),"step"),t("request")>0&&G(t("request"),"request")],r=i("span.muted",{},n.filter(Boolean).join(", "));return S("Timeline",r,i("ol.card.timeline",{},e.map(jn)))}function It({changedFiles:e,changedCount:t}){if(t===0)return;let n=e.map(({path:r,change:o})=>i("li.row",{},i("span.mono",{},r),F(o,An[o])));return S("Changed files",Ve(e.length,t),i("ul.card",{},n))}function Ve(e,t){return i("span.muted",{},e<t?\`the first \${e} of \${t}\`:G(t,"file"))}function Pt({title:e,steps:t,notesHtml:n}){let r=t.map(({command:a,exitCode:s,durationMs:l})=>i("li.row",{},i("span.mono",{},a),s&&F(\`exit \${s}\`,"failed"),i("span.when",{},pe(l)))),o=i("div.markdown");return o.innerHTML=n??"",S(e,void 0,i("div.card",{},i("ul",{},r),n&&o))}function jn(e){let{kind:t,text:n,at:r,number:o,tag:a,outcome:s,bodies:l=[],marks:c}=e,p=i("span.when",{},\`\${(r/1e3).toFixed(1)}s\`);if(t==="gap")return i("li.gap",{},n);if(t==="user"||t==="assistant"){let d=i("span.who",{},t==="user"?"User":"Agent");return i(\`li.message.\${t}\`,{},d,i("p",{},n),p)}let u=[i("span.number",{},o!==void 0&&String(o)),i("span.tag",{},a),i("span.text",{},n),s&&F(s.text,s.bad?"flaky":void 0),p],f=l.map(d=>[i("h4",{},d.title),i("pre",{},d.text)]);return i(\`li.call.\${t}\${c?".marked":""}\`,{},f.length>0?i("details",{},i("summary.step",{},u),i("div.bodies",{},f)):i("div.step",{},u),c?.map(d=>i("p.why",{},R(d))))}var On=2e5,Jn=new Map([["png","image/png"],["jpg","image/jpeg"],["jpeg","image/jpeg"],["gif","image/gif"],["webp","image/webp"],["svg","image/svg+xml"]]);function Bt(e,t,n){let r=Ke(e,t,n).filter(({imageType:s})=>s);if(r.length===0)return;let o=i("div.gallery"),a=i("span.muted",{},G(r.length,"image"));return S("Screenshots",a,o,W(o,r,s=>qt(s,e),12))}function Ht(e,t){if(!e)return;let n=i("div.gallery",{hidden:!0});return t.story(e).then(r=>{let o=r?Ke(e,r,t).filter(({imageType:a})=>a):[];n.append(...o.slice(-3).map(a=>qt(a,e))),n.hidden=o.length===0}),n}function Nt(e,t,n){let r=Ke(e,t,n);if(r.length===0)return;let o=i("p.footnote",{role:"status",hidden:!0}),a=u=>{o.textContent=u,o.hidden=!1},s=async u=>{let f=await u.read();f?Ft(u.path.split("/").at(-1)??"artifact",f):a(\`\${u.path}: \${We(e)}\`)},l=async()=>{let u=[];for(let d of r){let g=await d.read();g&&u.push([d.path.replace(/^\\/+/,""),g])}let f=t.artifactCount-u.length;f>0&&a(\`\${G(f,"file")} left out of the zip. \${We(e)}\`),u.length>0&&Ft("artifacts.zip",new Uint8Array(Jt(Object.fromEntries(u))))},c=u=>{let f=i("summary",{},i("span.mono",{},u.path),i("span.when",{},Pn(u.size))),d=i("details",{},f),g=async()=>d.append(i("div.preview",{},await Ze(u,e)));d.addEventListener("toggle",()=>{g()},{once:!0});let m=\`Download \${u.path}\`;return i("li.artifact",{},d,i("button.small",{"aria-label":m,onclick:()=>{s(u)}},"Download"))},p=[Ve(r.length,t.artifactCount),i("button.small.open",{onclick:()=>{l()}},"Download all as zip")];return S("Artifacts",p,i("div.card",{},i("ul",{},r.map(c)),o))}function Ke(e,{artifacts:t},n){return t.map(({path:r,size:o},a)=>({path:r,size:o,imageType:Jn.get(r.split(".").at(-1)?.toLowerCase()??""),read:()=>n.file(e,{path:r,index:a})}))}function qt(e,t){let n=i("div.frame");Ze(e,t).then(o=>O(n,o));let r=i("span.place",{},e.path);return i("button.card.shot",{onclick:()=>{Un(e,t)}},n,r)}async function Ze(e,t){let n=await e.read();if(!n)return i("p.empty",{},We(t));if(e.imageType)return i("img",{src:await In(n,e.imageType),alt:e.path});let r=n.subarray(0,On);return r.includes(0)?i("p.empty",{},"This file is not text. Download it to open it."):i("pre",{},new TextDecoder().decode(r),r.length<n.length&&\`
\\u2026 Download it for the rest.\`)}async function Un(e,t){let n=[await Ze(e,t),i("button.small",{},"Close")],r=i("dialog",{"aria-label":e.path},n);r.addEventListener("click",()=>r.close()),r.addEventListener("close",()=>r.remove()),document.body.append(r),r.showModal()}function In(e,t){return new Promise(n=>{let r=new FileReader;r.onload=()=>n(r.result),r.readAsDataURL(new Blob([e],{type:t}))})}function Ft(e,t){let n=URL.createObjectURL(new Blob([t],{type:"application/octet-stream"}));i("a",{href:n,download:e}).click(),setTimeout(()=>URL.revokeObjectURL(n),6e4)}function We({dir:e}){return\`Not in this page. Look in \${e}/artifacts, beside report.json.\`}function Pn(e){return e<1e3?\`\${e} B\`:e<1e6?\`\${(e/1e3).toFixed(1)} kB\`:\`\${(e/1e6).toFixed(1)} MB\`}var Gt=10;function Vt(e,t,n){let r=s=>Te(t,e.cases[s]),o=[...e.failures.filter(s=>r(s.case)).map(s=>()=>Fn(s,e,n)),...e.interruptions.filter(({touched:s})=>s.some(r)).map(s=>()=>Bn(s,e))];if(o.length===0)return;let a=i("div.stack");return S("What went wrong",void 0,a,W(a,o,s=>s(),Gt,t.failures))}function Ye(e,{run:t}){let n=({level:o,message:a,location:s})=>i("li.result",{},D(o==="error"?"failed":"flaky"),i("div",{},he(a)),_(s,t.origin)),r=i("ul");return i("div.card",{},r,W(r,e,n,Gt*2))}function Ce(e){return e.map(t=>i("p.callout",{"data-tone":"flaky"},R(t)))}function Fn({case:e,facts:t,findings:n,denied:r},o,a){let s=o.cases[e];if(!s)return i("div");let l=({label:c,message:p,location:u,evidence:f,note:d})=>i("div.finding",{},i("div.spread",{},i("p",{},c&&i("strong",{},c," \\xB7 "),R(p)),_(u,o.run.origin)),ke(f),d&&i("p.muted",{},R(d)));return i("article.card",{},i("header",{},D(s.cell.tone==="failed"?"failed":"flaky"),i("h3",{},s.name),i("span.muted",{},s.harness),t.map(c=>F(c)),i("a.open",{id:\`failure-\${e}\`,href:K(s)},"Open timeline \\u2192")),i("div.body",{},n.map(l),Ht(ge(s),a),Ce(r),me(s.reproduce)))}function Bn(e,t){let n=t.cases[e.case],r=e.status==="errored";return i("article.card",{},i("header",{},D(e.status),i("h3",{},e.title),i("span.muted",{},e.scope),r&&n&&i("a.open",{href:K(n)},"Open job \\u2192")),i("div.body",{},i("div.spread",{},i("div.finding",{},he(e.reason)),_(e.location,t.run.origin)),Ce(e.denied),r&&n&&me(n.reproduce)))}var Hn=["overall","goal","environment","service","agent"],Nn=["failed","errored","skipped","passed"];function Xe({run:e},{testCase:t,job:n},r,o){let a=ue(n,e.gate),[s,l,c]=[i("div"),i("div"),i("div")];o.story(n).then(f=>{if(!f)return O(l,S("Timeline",void 0,i("p.card.empty",{},qn(n))));O(s,Bt(n,f,o)),O(l,Ut(f)),O(c,It(f),Nt(n,f,o),f.phases.map(Pt))});let p=i("header",{},D(a),i("h2",{},t.harness,t.variant&&\` \\xB7 \${t.variant}\`),F(le[a],a),ht(n).map(f=>F(f)),r),u=i("div.body",{},Gn(n),n.reason&&i("div.callout",{"data-tone":a},he(n.reason),_(n.location,e.origin)),n.warnings?.map(f=>i("p.callout",{"data-tone":"flaky"},R(f))),Ce(n.denials),me(t.reproduce));return i("article.panel",{"aria-label":\`\${t.harness}, run \${n.iteration}\`},i("div.card",{},p,u),s,i("div",{},Vn(n,e.origin)),i("div",{},n.score&&Kn(n.score,n.checks??[],e.origin)),l,c)}function qn({source:e,status:t,dir:n}){return e==="reused"?"This pass was carried over from the baseline, so nothing ran.":t==="skipped"?"This job has not run.":n?\`The timeline is not in this page. Look in \${n}, beside report.json.\`:"No timeline was recorded."}function Gn({timing:e,usage:t,supportUsage:n,harness:r}){let o=(s,l,c)=>i("div",{},i("dt",{},s),i("dd",{},i("strong",{},l),c&&i("span.muted",{},c))),a=[e&&o("Time",pe(e.totalMs),\`agent \${pe(e.agentMs)}, setup \${pe(e.setupMs)}\`),t&&ve(t)>0&&o("Tokens",ce(ve(t)),\`\${ce(t.inputTokens)} in, \${ce(t.cachedTokens)} cached, \${ce(t.outputTokens)} out\`),ve(n)>0&&o("Judges and user",ce(ve(n)),"tokens"),t?.costUsd&&o("Cost",bt(t.costUsd)),r.version&&o("CLI",r.version)];return a.some(Boolean)&&i("dl.measures",{},a)}function Vn({assertions:e},t){if(e.length===0)return;let n=({status:s})=>Nn.indexOf(s),r=e.toSorted((s,l)=>n(s)-n(l)).map(s=>Wn(s,t)),o=e.filter(({status:s})=>s==="passed").length,a=i("span.muted",{},\`\${o} of \${e.length} passed\`);return S("Assertions",a,i("ul.card",{},r))}function Wn(e,t){let{status:n,label:r,message:o,location:a,evidence:s,note:l}=e,c=i(n==="failed"?"p":"p.muted",{},R(o)),p=i("div.finding.tight",{},i("div.spread",{},r?i("strong",{},r):c,_(a,t)),r&&c,n!=="passed"&&ke(s),l&&i("p.muted",{},R(l)));return i("li.result",{},D(n),p)}function Kn(e,t,n){let r=Hn.map(a=>i("div",{},i("dt.sentence",{},a),i("dd",{},i("strong",{},String(Math.round(e[a]))),i("span.meter",{},i("i",{style:\`width:\${e[a]}%\`}))))),o=({check:a,score:s,weight:l,rationale:c,location:p})=>i("li.result",{},i("span.badge.mark",{"data-tone":s<4?"failed":s<7?"flaky":"passed",title:\`Weight \${l}\`},\`\${s}/10\`),i("div",{},i("div.spread",{},i("strong",{},a),_(p,n)),i("p.muted",{},R(c))));return S("Scores",void 0,i("div.card",{},i("dl.measures.scores",{},r),i("ul",{},t.map(o))))}function De({cases:e},t){for(let n of t===void 0?[]:e){let r=n.jobs.find(o=>o.id===t);if(r)return{testCase:n,job:r}}}function Kt(e,t,n,r){let{testCase:o,job:a}=t,s=Wt(e,t,({id:c})=>re({job:c,beside:n?.job.id})),l=n&&Wt(e,n,({id:c})=>re({job:a.id,beside:c}));return[i("nav.spread",{},i("a",{href:re({}),"aria-keyshortcuts":"Escape"},"\\u2190 All results"),Zn(e,o)),i("div.job-title",{},i("div",{},i("h1",{tabindex:-1},o.name),i("span.place",{},o.config)),Yn(e,t,n)),i(n?"div.panels.two":"div.panels",{},Xe(e,t,s,r),n&&Xe(e,n,l,r))]}function Zn({rows:e,cases:t},n){let r=e.flatMap(a=>a.cases.flatMap(s=>t[s??-1]??[])),o=(a,s,l)=>{let c=r[r.indexOf(n)+a];return c&&i("a.button.small",{href:K(c),"aria-keyshortcuts":l},s,i("kbd",{},l))};return i("div.chips",{},o(-1,"Previous","k"),o(1,"Next","j"))}function Yn({cases:e},{testCase:t,job:n},r){let o=e.filter(p=>p!==t&&Xn(p,t)),a=t.jobs.find(({status:p})=>p!==n.status&&p!=="skipped"),s=(p,u,f)=>{let d=r?.testCase===p,g=re({job:n.id,beside:d?void 0:u?.id}),m=p===t&&u?u.status:p.cell.tone;return i("a.chip",{href:g,"aria-current":d&&"true"},D(m),f,d&&i("span.muted",{},"\\xD7"))},l=r?.testCase===t?r.job:a,c=[...o.map(p=>s(p,ge(p),p.harness===t.harness?p.variant??p.name:p.harness)),...l?[s(t,l,\`run \${l.iteration}\`)]:[]];return c.length>0&&i("div.chips",{role:"group","aria-label":"Compare"},i("span.muted",{},"Compare with"),c)}function Xn(e,t){return e.family===t.family&&(e.variant===t.variant||e.harness===t.harness)}function Wt({run:e},{testCase:t,job:n},r){let o=t.jobs.map(a=>i("a.chip",{href:r(a),"aria-current":a===n&&"true",title:\`Run \${a.iteration}\`},D(ue(a,e.gate)),String(a.iteration)));return o.length>1&&i("nav.chips",{"aria-label":"Runs"},i("span.muted",{},"Run"),o)}var X={width:216,height:62},Ee={x:56,y:14};function Zt(e){let t=_n(e);if(t.size===0)return;let n=er(t),r=new Map;for(let[p,u]of je(n.keys(),f=>n.get(f)??0))u.forEach((f,d)=>r.set(f,{x:p*(X.width+Ee.x),y:d*(X.height+Ee.y)}));let o=[...t].flatMap(([p,u])=>[...u].map(f=>{let[d,g]=[r.get(f),r.get(p)];if(!d||!g)return;let[m,y]=[d.x+X.width,d.y+X.height/2],[b,w]=[g.x-2,g.y+X.height/2],M=b-Ee.x/2;return ne("path",{d:\`M\${m} \${y}H\${b-Ee.x+2}C\${M} \${y} \${M} \${w} \${b} \${w}m-5-4 5 4-5 4\`})})),a=Math.max(...[...r.values()].map(({x:p})=>p))+X.width,s=Math.max(...[...r.values()].map(({y:p})=>p))+X.height,l=[...r].map(([p,u])=>Qn(e,p,u)),c=i("div.graph",{style:\`width:\${a}px;height:\${s}px\`},ne("svg",{width:a,height:s,"aria-hidden":"true"},o),l);return S("Dependencies",void 0,i("div.card.scroll.padded",{},c))}function Qn({rows:e,cases:t},n,{x:r,y:o}){let a=(e[n]?.cases??[]).flatMap(u=>t[u??-1]??[]),[s]=a.toSorted((u,f)=>u.rank-f.rank),l=a.map(u=>i("a",{href:K(u),title:u.harness},D(u.cell.tone),a.length<3&&u.cell.text)),c=\`left:\${r}px;top:\${o}px;width:\${X.width}px;height:\${X.height}px\`,p=e[n]?.name;return i("div.node",{style:c,"data-tone":s?.cell.tone},i("strong",{title:p},p),i("div",{},l))}function _n({cases:e}){let t=new Map;for(let{row:n,needs:r}of e)for(let o of r)t.set(n,(t.get(n)??new Set).add(e[o]?.row??n));return t}function er(e){let t=new Map,n=r=>(t.has(r)||(t.set(r,0),t.set(r,Math.max(-1,...[...e.get(r)??[]].map(n))+1)),t.get(r)??0);for(let r of e.keys())n(r);return t}var tr=25,nr=12,rr={regressed:"failed",fixed:"passed"},ir={ArrowUp:[-1,0],ArrowDown:[1,0],ArrowLeft:[0,-1],ArrowRight:[0,1]};function Yt(e,t){let n=u=>Te(t,e.cases[u??-1]),r=e.rows.filter(({cases:u})=>u.some(n));if(r.length===0)return i("p.card.empty",{role:"status"},"No scenario matches these filters.");let o=u=>!t.harness||e.columns.length===1||e.columns[u]===t.harness,a=e.rows.some(({config:u})=>u!==e.rows[0]?.config),s=({name:u,config:f,cases:d})=>i("tr",{},i("th",{scope:"row"},u,a&&i("span.place",{},f)),d.map((g,m)=>o(m)&&i("td",{},g!==null&&or(e,g)))),l=e.columns.map((u,f)=>o(f)&&i("th",{scope:"col"},u)),c=i("tbody",{onkeydown:u=>sr(u)}),p=i("table.matrix",{},i("thead",{},i("tr",{},i("th",{scope:"col"},"Scenario"),l)),c);return i("div.card",{},i("div.scroll",{},p),W(c,r,s,tr,t.rows))}function or(e,t){let n=e.cases[t];if(!n)return;let{tone:r,text:o,change:a,asides:s}=n.cell;return i("a.cell",{id:\`case-\${t}\`,href:K(n),"data-tone":r},D(r),i("span.figure",{},o),ar(n,e),a&&F(a,a==="regressed"||a==="fixed"?rr[a]:void 0),s.length>0&&i("span.muted",{},s.join(", ")))}function ar({jobs:e},{run:t}){if(!(e.length<2||e.length>nr))return i("span.dots",{"aria-hidden":"true"},e.map(n=>i("i",{"data-tone":ue(n,t.gate)})))}function sr(e){let t=ir[e.key],n=e.target.closest("td"),r=n?.closest("tr");if(!t||!n||!r||e.altKey||e.metaKey)return;let{rows:o}=e.currentTarget;for(let a=1;;a++){let s=o[r.sectionRowIndex+t[0]*a]?.cells[n.cellIndex+t[1]*a];if(!s)return;let l=s.querySelector("a");if(l)return e.preventDefault(),l.focus()}}var lr=["failed","errored","passed","skipped"];function Xt(e,t,n){let r=e.problems.filter(({level:c})=>c==="error"),o=e.problems.filter(({level:c})=>c==="warning"),[a,s]=[i("div"),i("div")],l=()=>{O(a,Yt(e,t)),O(s,Vt(e,t,n))};return l(),[cr(e),r.length>0&&S("Errors",void 0,Ye(r,e)),e.cases.length>0&&i("section",{"aria-label":"Results"},yt(e,t,l),a),Zt(e),s,e.variants.rows.length>0&&S("Variants against their control",void 0,i("div.card",{},Qt(e.variants))),o.length>0&&S("Warnings",void 0,Ye(o,e)),e.tables.length>0&&S("Figures",void 0,i("div.stack",{},e.tables.map(fr))),i("footer.muted",{},\`dynobox \${e.run.dynoboxVersion}\`)]}function ur(e){let t=lr.filter(o=>e[o]>0),n=t.map(o=>\`\${e[o]} \${o}\`).join(", "),r=t.map(o=>i("i",{"data-tone":o,style:\`flex-grow:\${e[o]}\`}));return i("div.tally",{role:"img","aria-label":\`Jobs: \${n}\`,title:n},r)}function pr(e){return new Date(e).toLocaleString(void 0,{dateStyle:"medium",timeStyle:"short"})}function cr({run:e,verdict:t,facts:n,notes:r,totals:o}){let a=pt(e.origin),s=[e.name,e.origin?.branch,pr(e.startedAt)].filter(Boolean);return i("div.verdict",{"data-tone":t.tone},i("p.muted",{},s.join(" \\xB7 "),a&&[" \\xB7 ",i("a",{href:a},"workflow run")]),i("h1",{},D(t.tone),i("span.sentence",{},R(t.text))),i("p.facts",{},n.map(l=>i("span",{},l))),o.total>0&&ur(o),r.length>0&&i("ul.notes",{},r.map(l=>i("li",{},R(l)))))}function fr(e){let t=i("summary",{},i("h3",{},e.title),i("span.muted",{},G(e.rows.length,"row"))),n=\`table-\${e.title.replace(/\\W/g,"-")}\`,r=i("details.card",{id:n},t);return r.addEventListener("toggle",()=>r.append(i("div",{},Qt(e))),{once:!0}),r}function Qt({head:e,rows:t,note:n}){let r=i("tbody"),o=({cells:s})=>i("tr",{},s.map(l=>i("td",{},l))),a=i("tr",{},e.map(s=>i("th",{scope:"col"},s)));return[i("div.scroll",{},i("table",{},i("thead",{},a),r)),W(r,t,o,50),n&&i("p.footnote",{},n)]}function tn(e,t,n){let r=xt(),o=t,a,s=!1;function l(){let{job:u,beside:f}=Se(),d=De(o,u);s=!d,document.title=\`\${o.run.name}: \${d?.testCase.name??o.verdict.text}\`;let g=d?Kt(o,d,De(o,f),n):Xt(o,r,n);O(e,g)}function c(){if(s&&(a=_t(e)),l(),s)return a&&en(a,e);scrollTo(0,0),e.querySelector("h1")?.focus({preventScroll:!0})}function p(u){let f=()=>{let{job:y,beside:b}=Se();return JSON.stringify([y,b].map(w=>De(o,w)?.testCase.jobs))},d=f();if(o=u,!s&&f()===d)return;let g=_t(e),m=[...e.querySelectorAll("details[id][open]")];l();for(let{id:y}of m)document.getElementById(y)?.setAttribute("open","");en(g,e)}return{show:c,update:p}}function _t(e){let t=e.querySelector(":focus"),n=t instanceof HTMLInputElement?t.selectionStart:void 0;return{top:scrollY,focusId:t?.id,caret:n}}function en({top:e,focusId:t,caret:n},r){let o=t?r.querySelector(\`#\${t}\`):null;o?.focus({preventScroll:!0}),o instanceof HTMLInputElement&&o.setSelectionRange(n??null,n??null),scrollTo(0,e)}function _e(e){let t=document.getElementById(e)?.textContent;return t?JSON.parse(t):void 0}var Qe=_e("run");if(Qe){let e=new Map(Qe.cases.flatMap(({jobs:n})=>n).map(({id:n},r)=>[n,r])),t=tn(ut(),Qe,{story:({id:n})=>Promise.resolve(_e(\`story-\${e.get(n)}\`)),file:({id:n},{index:r})=>{let o=_e(\`file-\${e.get(n)}-\${r}\`);return o===void 0?Promise.resolve(void 0):Promise.resolve(Uint8Array.from(atob(o),a=>a.charCodeAt(0)))}});addEventListener("hashchange",()=>t.show()),t.show()}})();
`});exports["src/report/html/report.browser.generated.js"]=()=>(l(),g(i));
