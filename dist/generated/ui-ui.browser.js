const __ownUrl = require("node:url").pathToFileURL(__filename).href;
var i=Object.defineProperty;var l=Object.getOwnPropertyDescriptor;var d=Object.getOwnPropertyNames;var p=Object.prototype.hasOwnProperty;var c=(e,n,t)=>()=>{if(t)throw t[0];try{return e&&(n=e(e=0)),n}catch(r){throw t=[r],r}};var u=(e,n)=>{for(var t in n)i(e,t,{get:n[t],enumerable:!0})},f=(e,n,t,r)=>{if(n&&typeof n=="object"||typeof n=="function")for(let a of d(n))!p.call(e,a)&&a!==t&&i(e,a,{get:()=>n[a],enumerable:!(r=l(n,a))||r.enumerable});return e};var g=e=>f(i({},"__esModule",{value:!0}),e);var o={};u(o,{default:()=>h});var h,s=c(()=>{"use strict";h=`"use strict";(()=>{function i(e,t={},...n){let[r="div",...o]=e.split("."),a=document.createElement(r);return o.length>0&&(a.className=o.join(" ")),st(a,t,n)}function ie(e,t,...n){return st(document.createElementNS("http://www.w3.org/2000/svg",e),t,n)}function L(e,...t){e.replaceChildren(),je(e,t)}function st(e,t,n){for(let[r,o]of Object.entries(t))typeof o=="function"?e.addEventListener(r.replace(/^on/,""),o):o!==void 0&&o!==!1&&e.setAttribute(r,o===!0?"":String(o));return je(e,n),e}function je(e,t){for(let n of t)Array.isArray(n)?je(e,n):n&&e.append(n)}var lt=\`:root {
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
\`;var ut=\`.job-title {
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
\`;var pt=\`.verdict {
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
\`;var ct=\`.card {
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
\`;function ft(e){let t=document.documentElement,n=matchMedia("(prefers-color-scheme: dark)"),r=l=>{t.dataset.theme=l?"dark":"light",o.textContent=l?"Light theme":"Dark theme"},o=i("button.small.open",{onclick:()=>r(t.dataset.theme!=="dark")});n.addEventListener("change",({matches:l})=>r(l)),r(n.matches);let a=i("main"),s=i("a.brand",{href:"#"},i("span.logo"),"dynobox");return document.head.append(i("style",{},lt+ct+pt+ut)),document.body.prepend(i("header.top",{},i("div",{},s,e&&i("a",{href:"#"},e),o)),a),addEventListener("keydown",gn),a}function gn(e){let t=e.target instanceof Element&&e.target.matches("input, select"),n=e.ctrlKey||e.metaKey||e.altKey;if(t||n||document.querySelector("dialog[open]"))return;let r=document.querySelector(\`[aria-keyshortcuts="\${CSS.escape(e.key)}"]\`);r&&(e.preventDefault(),r.focus(),r.click())}function oe(){return Object.fromEntries(new URLSearchParams(location.hash.slice(1)))}function K(e){let n=Object.entries({run:oe().run,...e}).filter(r=>r[1]!==void 0);return\`#\${new URLSearchParams(n).toString()}\`}function vn(e){return String(e).replace(/\\B(?=(\\d{3})+$)/g,",")}function J(e,t,n=\`\${t}s\`){return\`\${vn(e)} \${e===1?t:n}\`}function Oe(e,t){let n=new Map;for(let r of e){let o=t(r),a=n.get(o);a?a.push(r):n.set(o,[r])}return n}function Je(e){return e.filter(t=>!!t)}var pe={passed:"passed",failed:"failed",flaky:"flaky",errored:"could not tell",skipped:"not run",scored:"scored",pending:"waiting"};function ce({status:e,score:t},n){return e==="passed"&&t&&n?.minScore===void 0?"scored":e}function Ue(e){if(e===void 0||e.length>2e3||!URL.canParse(e))return;let{protocol:t,username:n,password:r,href:o}=new URL(e);if(!(!["https:","http:"].includes(t)||n||r))return o.replace(/[\\s()<>[\\]\`\\\\|"']/g,a=>mt(a))}function dt(e){let t=Ue(e?.runUrl),n=Ue(e?.repositoryUrl)?.replace(/\\/?$/,"/");return n&&t?.startsWith(n)?t:void 0}function ht(e,{file:t,line:n}){let r=t.split("/"),o=r.every(s=>!["",".",".."].includes(s));if(!e||!o||!/^[\\da-f]{7,64}$/.test(e.commit))return;let a=r.map(s=>s.replace(/[^\\w.-]/gu,mt)).join("/");return Ue(\`\${e.repositoryUrl}/blob/\${e.commit}/\${a}#L\${n}\`)}function mt(e){return[...new TextEncoder().encode(e)].map(n=>\`%\${n.toString(16).toUpperCase().padStart(2,"0")}\`).join("")}function gt({file:e,line:t}){return\`\${e}:\${t}\`}function vt({source:e,confirmation:t}){return Je([e!=="live"&&e,t&&"confirmation"])}var xn=/\\x1b\\[[\\d;]*m/g,yn=/[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069\\ud800-\\udfff\\ufffe\\uffff]/gu;function ke(e){return e.replace(xn,"").replace(/\\r\\n?/g,\`
\`).replace(yn,"\\uFFFD")}var bn=/(?<!\`)(\`+)(?!\`)(.+?)(?<!\`)\\1(?!\`)/gs;function xt(e){let t=[],n=0;for(let{0:r,1:o="",2:a="",index:s}of e.matchAll(bn)){let l=o.length>1?a.replace(/^ (.+) $/s,"$1"):a;t.push({text:e.slice(n,s),quoted:!1},{text:l,quoted:!0}),n=s+r.length}return[...t,{text:e.slice(n),quoted:!1}].filter(({text:r})=>r!=="")}var yt="dynobox-job-";var wn=new RegExp(String.raw\`(?<![\\w./-])(?:/[\\w.-]+){0,16}/\${yt}\\w+/work/\`,"g");function bt(e){return e.replace(wn,"./")}var Sn={passed:"m4.9 8.3 2.2 2.2 4-4.6",failed:"m5.5 5.5 5 5m0-5-5 5",flaky:"M8 4.6v4M8 11.3v.1",errored:"M6.1 6.3a1.9 1.9 0 1 1 2.8 1.7c-.6.3-.9.6-.9 1.1M8 11.6v.1",skipped:"M5.2 8h5.6",scored:"M5.2 10.6V9M8 10.6V5.2m2.8 5.4V7.2",pending:"M8 4.8V8l2 1.4"};function S(e){return ie("svg",{class:"icon",viewBox:"0 0 16 16",role:"img","aria-label":pe[e],"data-tone":e},ie("circle",{cx:8,cy:8,r:8}),ie("path",{d:Sn[e]}))}function M(e){return xt(ke(e)).map(({text:t,quoted:n})=>n?i("code",{},t):t)}function ge(e){let[t="",...n]=e.trim().split(\`
\`);return[i("p",{},M(t)),n.length>0&&i("pre",{},ke(n.join(\`
\`)))]}function te(e,t){let n=e&&ht(t,e);return e&&i(n?"a.place":"span.place",{href:n},gt(e))}function B(e,t){return i("span.badge",{"data-tone":t},e)}function k(e,t,...n){return i("section",{"aria-label":e},i("div.section-head",{},i("h2",{},e),t),n)}function Te(e){if(!e||e.lines.length===0)return;let{kind:t,caption:n,lines:r}=e,o=r.map(({text:a,number:s,tag:l,marked:c})=>i(c&&t!=="diff"?"div.line.marked":"div.line",{"data-sign":t==="diff"?a.charAt(0):void 0},i("span.number",{},s!==void 0&&String(s)),i("span.tag",{},l),i("span.text",{},ke(t==="steps"?bt(a):a)||" ")));return i("figure.evidence",{},n&&i("figcaption",{},M(n)),i("div.lines",{},o))}function ve(e){let t=i("code",{},e),n=i("button.small",{onclick:()=>{r()},"aria-label":"Copy the command"},"Copy");async function r(){try{await navigator.clipboard.writeText(e),n.textContent="Copied"}catch{getSelection()?.selectAllChildren(t)}}return i("div.command",{},i("span.muted",{},"Reproduce"),t,n)}function Z(e,t,n,r,o={shown:0}){let a=0,s=i("button.more",{onclick:()=>l(a+r*4)});function l(c){e.append(...t.slice(a,c).map(n)),o.shown=a=Math.min(c,t.length),s.textContent=\`Show more (\${(t.length-a).toLocaleString("en-US")} left)\`,s.hidden=a===t.length}return l(Math.max(r,o.shown)),s}function xe({jobs:e}){let t=n=>e.find(({status:r})=>r===n);return t("failed")??t("errored")??e[0]}function Y(e){return K({job:xe(e)?.id})}var kn=["failed","flaky","errored","passed","scored","skipped","pending"];function wt(){return{text:"",harness:"",rows:{shown:0},failures:{shown:0}}}function Me({text:e,tone:t,harness:n},r){if(!r||t&&r.cell.tone!==t||n&&r.harness!==n)return!1;let o=[r.name,r.config,r.harness,r.cell.change].join(" ").toLowerCase();return e.toLowerCase().split(/\\s+/).every(a=>o.includes(a))}function St({cases:e},t,n){let r=l=>{Object.assign(t,l,{rows:{shown:0},failures:{shown:0}}),n()},o=({target:l})=>l.value,a=[void 0,...kn].flatMap(l=>{let c=e.filter(({cell:u})=>!l||u.tone===l).length;if(c===0&&l!==t.tone)return[];let p=i("button.chip",{id:\`tone-\${l??"all"}\`,"aria-pressed":String(l===t.tone)},l&&i("span",{"aria-hidden":"true"},S(l)),i("span.sentence",{},l?pe[l]:"all"),i("span.muted",{},String(c)));return p.addEventListener("click",()=>{for(let u of a)u.setAttribute("aria-pressed",String(u===p));r({tone:l})}),[p]}),s=[...new Set(e.map(({harness:l})=>l))];return i("div.filters",{role:"search"},i("div.chips",{role:"group","aria-label":"Result"},a),s.length>1&&i("select",{id:"harness","aria-label":"Harness",onchange:l=>r({harness:o(l)})},i("option",{value:""},"All harnesses"),s.map(l=>i("option",{value:l,selected:l===t.harness},l))),i("input",{id:"search",type:"search",value:t.text,placeholder:"Filter scenarios  ( / )","aria-label":"Filter scenarios","aria-keyshortcuts":"/",oninput:l=>r({text:o(l)})}))}function fe(e){if(e<999.5)return\`\${Math.round(e)}ms\`;if(e<9950)return\`\${Number((e/1e3).toFixed(1))}s\`;let t=Math.round(e/1e3);if(t<60)return\`\${t}s\`;let n=Math.floor(t/60);return n<60?t%60?\`\${n}m \${t%60}s\`:\`\${n}m\`:\`\${Math.floor(n/60)}h \${n%60}m\`}function ye(e){return e?e.inputTokens+e.cachedTokens+e.outputTokens:0}function de(e){return Tn(Math.round(e))}function kt(e){return e>0&&e<.005?"<$0.01":\`$\${e.toFixed(2)}\`}function Tn(e){let t=Number(e.toPrecision(3)),n=Math.min(3,Math.floor(Math.log10(Math.max(1,Math.abs(t)))/3));return\`\${Number((t/1e3**n).toPrecision(3))}\${["","k","M","B"][n]}\`}var $=Uint8Array,j=Uint16Array,Ne=Int32Array,Ve=new $([0,0,0,0,0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4,5,5,5,5,0,0,0,0]),qe=new $([0,0,0,0,1,1,2,2,3,3,4,4,5,5,6,6,7,7,8,8,9,9,10,10,11,11,12,12,13,13,0,0]),Tt=new $([16,17,18,0,8,7,9,6,10,5,11,4,12,3,13,2,14,1,15]),zt=function(e,t){for(var n=new j(31),r=0;r<31;++r)n[r]=t+=1<<e[r-1];for(var o=new Ne(n[30]),r=1;r<30;++r)for(var a=n[r];a<n[r+1];++a)o[a]=a-n[r]<<5|r;return{b:n,r:o}},Lt=zt(Ve,2),Mn=Lt.b,Pe=Lt.r;Mn[28]=258,Pe[258]=28;var At=zt(qe,0),ci=At.b,Mt=At.r,Fe=new j(32768);for(x=0;x<32768;++x)X=(x&43690)>>1|(x&21845)<<1,X=(X&52428)>>2|(X&13107)<<2,X=(X&61680)>>4|(X&3855)<<4,Fe[x]=((X&65280)>>8|(X&255)<<8)>>1;var X,x,Se=(function(e,t,n){for(var r=e.length,o=0,a=new j(t);o<r;++o)e[o]&&++a[e[o]-1];var s=new j(t);for(o=1;o<t;++o)s[o]=s[o-1]+a[o-1]<<1;var l;if(n){l=new j(1<<t);var c=15-t;for(o=0;o<r;++o)if(e[o])for(var p=o<<4|e[o],u=t-e[o],f=s[e[o]-1]++<<u,d=f|(1<<u)-1;f<=d;++f)l[Fe[f]>>c]=p}else for(l=new j(r),o=0;o<r;++o)e[o]&&(l[o]=Fe[s[e[o]-1]++]>>15-e[o]);return l}),ae=new $(288);for(x=0;x<144;++x)ae[x]=8;var x;for(x=144;x<256;++x)ae[x]=9;var x;for(x=256;x<280;++x)ae[x]=7;var x;for(x=280;x<288;++x)ae[x]=8;var x,Ce=new $(32);for(x=0;x<32;++x)Ce[x]=5;var x,Cn=Se(ae,9,0);var En=Se(Ce,5,0);var jt=function(e){return(e+7)/8|0},Ot=function(e,t,n){return(t==null||t<0)&&(t=0),(n==null||n>e.length)&&(n=e.length),new $(e.subarray(t,n))};var Dn=["unexpected EOF","invalid block type","invalid length/literal","invalid distance","stream finished","no stream handler",,"no callback","invalid UTF-8 data","invalid extra field","date not in range 1980-2099","filename too long","stream finishing","invalid zip data","comment too long"],he=function(e,t,n){var r=new Error(t||Dn[e]);if(r.code=e,Error.captureStackTrace&&Error.captureStackTrace(r,he),!n)throw r;return r};var Q=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8},be=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8,e[r+2]|=n>>16},Ie=function(e,t){for(var n=[],r=0;r<e.length;++r)e[r]&&n.push({s:r,f:e[r]});var o=n.length,a=n.slice();if(o<=1){var s=o&&n[0].s,l=new $(s+1);return l[s]=1,{t:l,l:1}}n.sort(function(O,T){return O.f-T.f}),n.push({s:-1,f:25001});var c=n[0],p=n[1],u=0,f=1,d=2;for(n[0]={s:-1,f:c.f+p.f,l:c,r:p};f!=o-1;)c=n[n[u].f<n[d].f?u++:d++],p=n[u!=f&&n[u].f<n[d].f?u++:d++],n[f++]={s:-1,f:c.f+p.f,l:c,r:p};for(var g=a[0].s,r=1;r<o;++r)a[r].s>g&&(g=a[r].s);var m=new j(g+1),y=Be(n[f-1],m,0);if(y>t){var r=0,b=0,w=y-t,E=1<<w;for(a.sort(function(T,v){return m[v.s]-m[T.s]||T.f-v.f});r<o;++r){var H=a[r].s;if(m[H]>t)b+=E-(1<<y-m[H]),m[H]=t;else break}for(b>>=w;b>0;){var U=a[r].s;m[U]<t?b-=1<<t-m[U]++-1:++r}for(;r>=0&&b;--r){var D=a[r].s;m[D]==t&&(--m[D],++b)}y=t}return{t:new $(m),l:y}},Be=function(e,t,n){return e.s==-1?Math.max(Be(e.l,t,n+1),Be(e.r,t,n+1)):t[e.s]=n},Ct=function(e){for(var t=e.length;t&&!e[--t];);for(var n=new j(++t),r=0,o=e[0],a=1,s=function(c){n[r++]=c},l=1;l<=t;++l)if(e[l]==o&&l!=t)++a;else{if(!o&&a>2){for(;a>138;a-=138)s(32754);a>2&&(s(a>10?a-11<<5|28690:a-3<<5|12305),a=0)}else if(a>3){for(s(o),--a;a>6;a-=6)s(8304);a>2&&(s(a-3<<5|8208),a=0)}for(;a--;)s(o);a=1,o=e[l]}return{c:n.subarray(0,r),n:t}},we=function(e,t){for(var n=0,r=0;r<t.length;++r)n+=e[r]*t[r];return n},Jt=function(e,t,n){var r=n.length,o=jt(t+2);e[o]=r,e[o+1]=r>>8,e[o+2]=e[o]^255,e[o+3]=e[o+1]^255;for(var a=0;a<r;++a)e[o+a+4]=n[a];return(o+4+r)*8},Et=function(e,t,n,r,o,a,s,l,c,p,u){Q(t,u++,n),++o[256];for(var f=Ie(o,15),d=f.t,g=f.l,m=Ie(a,15),y=m.t,b=m.l,w=Ct(d),E=w.c,H=w.n,U=Ct(y),D=U.c,O=U.n,T=new j(19),v=0;v<E.length;++v)++T[E[v]&31];for(var v=0;v<D.length;++v)++T[D[v]&31];for(var re=Ie(T,7),h=re.t,W=re.l,A=19;A>4&&!h[Tt[A-1]];--A);var se=p+5<<3,I=we(o,ae)+we(a,Ce)+s,P=we(o,d)+we(a,y)+s+14+3*A+we(T,h)+2*T[16]+3*T[17]+7*T[18];if(c>=0&&se<=I&&se<=P)return Jt(t,u,e.subarray(c,c+p));var N,R,F,ee;if(Q(t,u,1+(P<I)),u+=2,P<I){N=Se(d,g,0),R=d,F=Se(y,b,0),ee=y;var $e=Se(h,W,0);Q(t,u,H-257),Q(t,u+5,O-1),Q(t,u+10,A-4),u+=14;for(var v=0;v<A;++v)Q(t,u+3*v,h[Tt[v]]);u+=3*A;for(var V=[E,D],me=0;me<2;++me)for(var le=V[me],v=0;v<le.length;++v){var q=le[v]&31;Q(t,u,$e[q]),u+=h[q],q>15&&(Q(t,u,le[v]>>5&127),u+=le[v]>>12)}}else N=Cn,R=ae,F=En,ee=Ce;for(var v=0;v<l;++v){var z=r[v];if(z>255){var q=z>>18&31;be(t,u,N[q+257]),u+=R[q+257],q>7&&(Q(t,u,z>>23&31),u+=Ve[q]);var ue=z&31;be(t,u,F[ue]),u+=ee[ue],ue>3&&(be(t,u,z>>5&8191),u+=qe[ue])}else be(t,u,N[z]),u+=R[z]}return be(t,u,N[256]),u+R[256]},Rn=new Ne([65540,131080,131088,131104,262176,1048704,1048832,2114560,2117632]),$n=new $(0),zn=function(e,t,n,r,o,a){var s=a.z==null?e.length:a.z,l=new $(r+s+5*(1+Math.ceil(s/7e3))+o),c=l.subarray(r,l.length-o),p=a.l,u=(a.r||0)&7,f=a.w||0;if(t){u&&(c[0]=a.r>>3);for(var d=Rn[t-1],g=d>>13,m=d&8191,y=(1<<n)-1,b=a.p||new j(32768),w=a.h||new j(y+1),E=Math.ceil(n/3),H=2*E,U=function(Ae){return(e[Ae]^e[Ae+1]<<E^e[Ae+2]<<H)&y},D=new Ne(25e3),O=new j(288),T=new j(32),v=0,re=0,h=a.i||0,W=0,A=f;h+2<s;++h){var se=U(h),I=h&32767,P=w[se];if(b[I]=P,w[se]=I,f<=h){var N=s-h;if((v>7e3||W>24576)&&(N>423||!p)){u=Et(e,c,0,D,O,T,re,W,A,h-A,u),W=v=re=0,A=h;for(var R=0;R<286;++R)O[R]=0;for(var R=0;R<30;++R)T[R]=0}var F=2,ee=0,$e=m,V=I-P&32767;if(N>2&&se==U(h-V))for(var me=Math.min(g,N)-1,le=Math.min(32767,h),q=Math.min(258,N);V<=le&&--$e&&I!=P;){if(e[h+F]==e[h+F-V]){for(var z=0;z<q&&e[h+z]==e[h+z-V];++z);if(z>F){if(F=z,ee=V,z>me)break;for(var ue=Math.min(V,z-2),rt=0,R=0;R<ue;++R){var ze=h-V+R&32767,pn=b[ze],it=ze-pn&32767;it>rt&&(rt=it,P=ze)}}}I=P,P=b[I],V+=I-P&32767}if(ee){D[W++]=268435456|Pe[F]<<18|Mt[ee];var ot=Pe[F]&31,at=Mt[ee]&31;re+=Ve[ot]+qe[at],++O[257+ot],++T[at],f=h+F,++v}else D[W++]=e[h],++O[e[h]]}}for(h=Math.max(h,f);h<s;++h)D[W++]=e[h],++O[e[h]];u=Et(e,c,p,D,O,T,re,W,A,h-A,u),p||(a.r=u&7|c[u/8|0]<<3,u-=7,a.h=w,a.p=b,a.i=h)}else{for(var cn=Math.max(s,f+p),h=f;h<cn;h+=65535){var Le=h+65535;Le>=s&&(c[u/8|0]=p,Le=s),u=Jt(c,u+1,e.subarray(h,Le))}a.i=s}return Ot(l,0,r+jt(u)+o)},Ln=(function(){for(var e=new Int32Array(256),t=0;t<256;++t){for(var n=t,r=9;--r;)n=(n&1&&-306674912)^n>>>1;e[t]=n}return e})(),An=function(){var e=-1;return{p:function(t){for(var n=e,r=0;r<t.length;++r)n=Ln[n&255^t[r]]^n>>>8;e=n},d:function(){return~e}}};var jn=function(e,t,n,r,o){if(!o&&(o={l:1},t.dictionary)){var a=t.dictionary.subarray(-32768),s=new $(a.length+e.length);s.set(a),s.set(e,a.length),e=s,o.w=a.length}return zn(e,t.level==null?6:t.level,t.mem==null?o.l?Math.ceil(Math.max(8,Math.min(13,Math.log(e.length)))*1.5):20:12+t.mem,n,r,o)},Ge=function(e,t){var n={};for(var r in e)n[r]=e[r];for(var r in t)n[r]=t[r];return n};var C=function(e,t,n){for(;n;++t)e[t]=n,n>>>=8},ne=function(e,t,n){for(;n;++t)n-=e[t]=n%256,n/=256};function On(e,t){return jn(e,t||{},0,0)}var Ut=function(e,t,n,r){for(var o in e){var a=e[o],s=t+o,l=r;Array.isArray(a)&&(l=Ge(r,a[1]),a=a[0]),ArrayBuffer.isView(a)?n[s]=[a,l]:(n[s+="/"]=[new $(0),l],Ut(a,s,n,r))}},Dt=typeof TextEncoder<"u"&&new TextEncoder,Jn=typeof TextDecoder<"u"&&new TextDecoder,Un=0;try{Jn.decode($n,{stream:!0}),Un=1}catch{}function Rt(e,t){if(t){for(var n=new $(e.length),r=0;r<e.length;++r)n[r]=e.charCodeAt(r);return n}if(Dt)return Dt.encode(e);for(var o=e.length,a=new $(e.length+(e.length>>1)),s=0,l=function(u){a[s++]=u},r=0;r<o;++r){if(s+5>a.length){var c=new $(s+8+(o-r<<1));c.set(a),a=c}var p=e.charCodeAt(r);p<128||t?l(p):p<2048?(l(192|p>>6),l(128|p&63)):p>55295&&p<57344?(p=65536+((p&1023)<<10)|e.charCodeAt(++r)&1023,l(240|p>>18),l(128|p>>12&63),l(128|p>>6&63),l(128|p&63)):(l(224|p>>12),l(128|p>>6&63),l(128|p&63))}return Ot(a,0,s)}var It=function(e){var t=0;if(e)for(var n in e){var r=e[n].length;t+=r+4}return t>65535&&he(9),t},He=function(e,t,n){return Math.max(e,t,n)>4294967295?n<0?20:28:0},$t=function(e,t,n,r,o,a,s,l){var c=r.length,p=l&&l.length,u=n.extra,f=n.size;u&&u[1]&&he(9),C(e,t,s>=0?33639248:67324752),t+=4,s>=0&&(e[t++]=20,e[t++]=n.os),e[t]=20,t+=2,e[t++]=n.flag<<1|(a<0&&8),e[t++]=o&&8,e[t++]=n.compression,e[t++]=n.compression>>8;var d=new Date(n.mtime==null?Date.now():n.mtime),g=d.getFullYear()-1980;if((g<0||g>119)&&he(10),C(e,t,g<<25|d.getMonth()+1<<21|d.getDate()<<16|d.getHours()<<11|d.getMinutes()<<5|d.getSeconds()>>1),t+=4,a>=0){var m=He(f,a,s);if(m){var y=new $(m-4);u=Ge(u||{},{1:y}),ne(y,0,f),ne(y,8,a),s>=0&&(ne(y,16,s),s=4294967295),f=a=4294967295}C(e,t,n.crc),C(e,t+4,a),C(e,t+8,f)}C(e,t+12,c),C(e,t+14,It(u)),t+=16,s>=0&&(C(e,t,p),C(e,t+6,n.attrs),C(e,t+10,s),t+=14),e.set(r,t),t+=c;for(var b in u){var w=u[b],E=w.length;C(e,t,+b),C(e,t+2,E),e.set(w,t+4),t+=4+E}return p&&(e.set(l,t),t+=p),t},In=function(e,t){return e>65535||t>4294967295?98:22},Pn=function(e,t,n,r,o,a){(r>65535||a>4294967295)&&(C(e,t,101075792),e[t+4]=44,e[t+12]=e[t+14]=45,ne(e,t+24,r),ne(e,t+32,r),ne(e,t+40,o),ne(e,t+48,a),C(e,t+56,117853008),ne(e,t+64,t+n),e[t+72]=1,r=65535,o=a=4294967295,t+=76),C(e,t,101010256),C(e,t+8,r),C(e,t+10,r),C(e,t+12,o),C(e,t+16,a)};function Pt(e,t){t||(t={});var n=Object.create(null),r=[];Ut(e,"",n,t);var o=0,a=0;for(var s in n){var l=n[s],c=l[0],p=l[1],u=p.level==0?0:8,f=Rt(s),d=f.length,g=p.comment,m=g&&Rt(g),y=m?m.length:0,b=It(p.extra);d>65535&&he(11),y>65535&&he(15);var w=u?On(c,p):c,E=w.length,H=An();H.p(c),r.push(Ge(p,{size:c.length,crc:H.d(),c:w,f,m,u:d!=s.length||m&&g.length!=y,o,compression:u}));var U=30+d+b+He(c.length,E,-1)+E;a+=U+46+d+b+He(c.length,E,o)+y,o+=U}for(var D=new $(a+In(r.length,o)),O=o,T=a-o,v=0;v<r.length;++v){var f=r[v];D.set(f.c,$t(D,f.o,f,f.f,f.u,f.c.length,-1)),o=$t(D,o,f,f.f,f.u,f.c.length,f.o,f.m)}return Pn(D,o,0,r.length,T,O),D}var Fn={added:"passed",modified:"flaky",deleted:"failed"};function Ft({events:e}){if(e.length===0)return;let t=o=>e.findLast(a=>a.kind===o)?.number??0,n=[J(t("tool"),"step"),t("request")>0&&J(t("request"),"request")],r=i("span.muted",{},n.filter(Boolean).join(", "));return k("Timeline",r,i("ol.card.timeline",{},e.map(Bn)))}function Bt({changedFiles:e,changedCount:t}){if(t===0)return;let n=e.map(({path:r,change:o})=>i("li.row",{},i("span.mono",{},r),B(o,Fn[o])));return k("Changed files",We(e.length,t),i("ul.card",{},n))}function We(e,t){return i("span.muted",{},e<t?\`the first \${e} of \${t}\`:J(t,"file"))}function Ht({title:e,steps:t,notesHtml:n}){let r=t.map(({command:a,exitCode:s,durationMs:l})=>i("li.row",{},i("span.mono",{},a),s&&B(\`exit \${s}\`,"failed"),i("span.when",{},fe(l)))),o=i("div.markdown");return o.innerHTML=n??"",k(e,void 0,i("div.card",{},i("ul",{},r),n&&o))}function Bn(e){let{kind:t,text:n,at:r,number:o,tag:a,outcome:s,bodies:l=[],marks:c}=e,p=i("span.when",{},\`\${(r/1e3).toFixed(1)}s\`);if(t==="gap")return i("li.gap",{},n);if(t==="user"||t==="assistant"){let d=i("span.who",{},t==="user"?"User":"Agent");return i(\`li.message.\${t}\`,{},d,i("p",{},n),p)}let u=[i("span.number",{},o!==void 0&&String(o)),i("span.tag",{},a),i("span.text",{},n),s&&B(s.text,s.bad?"flaky":void 0),p],f=l.map(d=>[i("h4",{},d.title),i("pre",{},d.text)]);return i(\`li.call.\${t}\${c?".marked":""}\`,{},f.length>0?i("details",{},i("summary.step",{},u),i("div.bodies",{},f)):i("div.step",{},u),c?.map(d=>i("p.why",{},M(d))))}var Hn=2e5,Nn=new Map([["png","image/png"],["jpg","image/jpeg"],["jpeg","image/jpeg"],["gif","image/gif"],["webp","image/webp"],["svg","image/svg+xml"]]);function Vt(e,t,n){let r=Ze(e,t,n).filter(({imageType:s})=>s);if(r.length===0)return;let o=i("div.gallery"),a=i("span.muted",{},J(r.length,"image"));return k("Screenshots",a,o,Z(o,r,s=>Wt(s,e),12))}function qt(e,t){if(!e)return;let n=i("div.gallery",{hidden:!0});return t.story(e).then(r=>{let o=r?Ze(e,r,t).filter(({imageType:a})=>a):[];n.append(...o.slice(-3).map(a=>Wt(a,e))),n.hidden=o.length===0}),n}function Gt(e,t,n){let r=Ze(e,t,n);if(r.length===0)return;let o=i("p.footnote",{role:"status",hidden:!0}),a=u=>{o.textContent=u,o.hidden=!1},s=async u=>{let f=await u.read();f?Nt(u.path.split("/").at(-1)??"artifact",f):a(\`\${u.path}: \${Ke(e)}\`)},l=async()=>{let u=[];for(let d of r){let g=await d.read();g&&u.push([d.path.replace(/^\\/+/,""),g])}let f=t.artifactCount-u.length;f>0&&a(\`\${J(f,"file")} left out of the zip. \${Ke(e)}\`),u.length>0&&Nt("artifacts.zip",new Uint8Array(Pt(Object.fromEntries(u))))},c=u=>{let f=i("summary",{},i("span.mono",{},u.path),i("span.when",{},Gn(u.size))),d=i("details",{},f),g=async()=>d.append(i("div.preview",{},await Ye(u,e)));d.addEventListener("toggle",()=>{g()},{once:!0});let m=\`Download \${u.path}\`;return i("li.artifact",{},d,i("button.small",{"aria-label":m,onclick:()=>{s(u)}},"Download"))},p=[We(r.length,t.artifactCount),i("button.small.open",{onclick:()=>{l()}},"Download all as zip")];return k("Artifacts",p,i("div.card",{},i("ul",{},r.map(c)),o))}function Ze(e,{artifacts:t},n){return t.map(({path:r,size:o},a)=>({path:r,size:o,imageType:Nn.get(r.split(".").at(-1)?.toLowerCase()??""),read:()=>n.file(e,{path:r,index:a})}))}function Wt(e,t){let n=i("div.frame");Ye(e,t).then(o=>L(n,o));let r=i("span.place",{},e.path);return i("button.card.shot",{onclick:()=>{Vn(e,t)}},n,r)}async function Ye(e,t){let n=await e.read();if(!n)return i("p.empty",{},Ke(t));if(e.imageType)return i("img",{src:await qn(n,e.imageType),alt:e.path});let r=n.subarray(0,Hn);return r.includes(0)?i("p.empty",{},"This file is not text. Download it to open it."):i("pre",{},new TextDecoder().decode(r),r.length<n.length&&\`
\\u2026 Download it for the rest.\`)}async function Vn(e,t){let n=[await Ye(e,t),i("button.small",{},"Close")],r=i("dialog",{"aria-label":e.path},n);r.addEventListener("click",()=>r.close()),r.addEventListener("close",()=>r.remove()),document.body.append(r),r.showModal()}function qn(e,t){return new Promise(n=>{let r=new FileReader;r.onload=()=>n(r.result),r.readAsDataURL(new Blob([e],{type:t}))})}function Nt(e,t){let n=URL.createObjectURL(new Blob([t],{type:"application/octet-stream"}));i("a",{href:n,download:e}).click(),setTimeout(()=>URL.revokeObjectURL(n),6e4)}function Ke({dir:e}){return\`Not in this page. Look in \${e}/artifacts, beside report.json.\`}function Gn(e){return e<1e3?\`\${e} B\`:e<1e6?\`\${(e/1e3).toFixed(1)} kB\`:\`\${(e/1e6).toFixed(1)} MB\`}var Kt=10;function Zt(e,t,n){let r=s=>Me(t,e.cases[s]),o=[...e.failures.filter(s=>r(s.case)).map(s=>()=>Wn(s,e,n)),...e.interruptions.filter(({touched:s})=>s.some(r)).map(s=>()=>Kn(s,e))];if(o.length===0)return;let a=i("div.stack");return k("What went wrong",void 0,a,Z(a,o,s=>s(),Kt,t.failures))}function Xe(e,{run:t}){let n=({level:o,message:a,location:s})=>i("li.result",{},S(o==="error"?"failed":"flaky"),i("div",{},ge(a)),te(s,t.origin)),r=i("ul");return i("div.card",{},r,Z(r,e,n,Kt*2))}function Ee(e){return e.map(t=>i("p.callout",{"data-tone":"flaky"},M(t)))}function Wn({case:e,facts:t,findings:n,denied:r},o,a){let s=o.cases[e];if(!s)return i("div");let l=({label:c,message:p,location:u,evidence:f,note:d})=>i("div.finding",{},i("div.spread",{},i("p",{},c&&i("strong",{},c," \\xB7 "),M(p)),te(u,o.run.origin)),Te(f),d&&i("p.muted",{},M(d)));return i("article.card",{},i("header",{},S(s.cell.tone==="failed"?"failed":"flaky"),i("h3",{},s.name),i("span.muted",{},s.harness),t.map(c=>B(c)),i("a.open",{id:\`failure-\${e}\`,href:Y(s)},"Open timeline \\u2192")),i("div.body",{},n.map(l),qt(xe(s),a),Ee(r),ve(s.reproduce)))}function Kn(e,t){let n=t.cases[e.case],r=e.status==="errored";return i("article.card",{},i("header",{},S(e.status),i("h3",{},e.title),i("span.muted",{},e.scope),r&&n&&i("a.open",{href:Y(n)},"Open job \\u2192")),i("div.body",{},i("div.spread",{},i("div.finding",{},ge(e.reason)),te(e.location,t.run.origin)),Ee(e.denied),r&&n&&ve(n.reproduce)))}var Zn=["overall","goal","environment","service","agent"],Yn=["failed","errored","skipped","passed"];function Qe({run:e},{testCase:t,job:n},r,o){let a=ce(n,e.gate),[s,l,c]=[i("div"),i("div"),i("div")];o.story(n).then(f=>{if(!f)return L(l,k("Timeline",void 0,i("p.card.empty",{},Xn(n))));L(s,Vt(n,f,o)),L(l,Ft(f)),L(c,Bt(f),Gt(n,f,o),f.phases.map(Ht))});let p=i("header",{},S(a),i("h2",{},t.harness,t.variant&&\` \\xB7 \${t.variant}\`),B(pe[a],a),vt(n).map(f=>B(f)),r),u=i("div.body",{},Qn(n),n.reason&&i("div.callout",{"data-tone":a},ge(n.reason),te(n.location,e.origin)),n.warnings?.map(f=>i("p.callout",{"data-tone":"flaky"},M(f))),Ee(n.denials),ve(t.reproduce));return i("article.panel",{"aria-label":\`\${t.harness}, run \${n.iteration}\`},i("div.card",{},p,u),s,i("div",{},_n(n,e.origin)),i("div",{},n.score&&tr(n.score,n.checks??[],e.origin)),l,c)}function Xn({source:e,status:t,dir:n}){return e==="reused"?"This pass was carried over from the baseline, so nothing ran.":t==="skipped"?"This job has not run.":n?\`The timeline is not in this page. Look in \${n}, beside report.json.\`:"No timeline was recorded."}function Qn({timing:e,usage:t,supportUsage:n,harness:r}){let o=(s,l,c)=>i("div",{},i("dt",{},s),i("dd",{},i("strong",{},l),c&&i("span.muted",{},c))),a=[e&&o("Time",fe(e.totalMs),\`agent \${fe(e.agentMs)}, setup \${fe(e.setupMs)}\`),t&&ye(t)>0&&o("Tokens",de(ye(t)),\`\${de(t.inputTokens)} in, \${de(t.cachedTokens)} cached, \${de(t.outputTokens)} out\`),ye(n)>0&&o("Judges and user",de(ye(n)),"tokens"),t?.costUsd&&o("Cost",kt(t.costUsd)),r.version&&o("CLI",r.version)];return a.some(Boolean)&&i("dl.measures",{},a)}function _n({assertions:e},t){if(e.length===0)return;let n=({status:s})=>Yn.indexOf(s),r=e.toSorted((s,l)=>n(s)-n(l)).map(s=>er(s,t)),o=e.filter(({status:s})=>s==="passed").length,a=i("span.muted",{},\`\${o} of \${e.length} passed\`);return k("Assertions",a,i("ul.card",{},r))}function er(e,t){let{status:n,label:r,message:o,location:a,evidence:s,note:l}=e,c=i(n==="failed"?"p":"p.muted",{},M(o)),p=i("div.finding.tight",{},i("div.spread",{},r?i("strong",{},r):c,te(a,t)),r&&c,n!=="passed"&&Te(s),l&&i("p.muted",{},M(l)));return i("li.result",{},S(n),p)}function tr(e,t,n){let r=Zn.map(a=>i("div",{},i("dt.sentence",{},a),i("dd",{},i("strong",{},String(Math.round(e[a]))),i("span.meter",{},i("i",{style:\`width:\${e[a]}%\`}))))),o=({check:a,score:s,weight:l,rationale:c,location:p})=>i("li.result",{},i("span.badge.mark",{"data-tone":s<4?"failed":s<7?"flaky":"passed",title:\`Weight \${l}\`},\`\${s}/10\`),i("div",{},i("div.spread",{},i("strong",{},a),te(p,n)),i("p.muted",{},M(c))));return k("Scores",void 0,i("div.card",{},i("dl.measures.scores",{},r),i("ul",{},t.map(o))))}function De({cases:e},t){for(let n of t===void 0?[]:e){let r=n.jobs.find(o=>o.id===t);if(r)return{testCase:n,job:r}}}function Xt(e,t,n,r){let{testCase:o,job:a}=t,s=Yt(e,t,({id:c})=>K({job:c,beside:n?.job.id})),l=n&&Yt(e,n,({id:c})=>K({job:a.id,beside:c}));return[i("nav.spread",{},i("a",{href:K({}),"aria-keyshortcuts":"Escape"},"\\u2190 All results"),nr(e,o)),i("div.job-title",{},i("div",{},i("h1",{tabindex:-1},o.name),i("span.place",{},o.config)),rr(e,t,n)),i(n?"div.panels.two":"div.panels",{},Qe(e,t,s,r),n&&Qe(e,n,l,r))]}function nr({rows:e,cases:t},n){let r=e.flatMap(a=>a.cases.flatMap(s=>t[s??-1]??[])),o=(a,s,l)=>{let c=r[r.indexOf(n)+a];return c&&i("a.button.small",{href:Y(c),"aria-keyshortcuts":l},s,i("kbd",{},l))};return i("div.chips",{},o(-1,"Previous","k"),o(1,"Next","j"))}function rr({cases:e},{testCase:t,job:n},r){let o=e.filter(p=>p!==t&&ir(p,t)),a=t.jobs.find(({status:p})=>p!==n.status&&p!=="skipped"),s=(p,u,f)=>{let d=r?.testCase===p,g=K({job:n.id,beside:d?void 0:u?.id}),m=p===t&&u?u.status:p.cell.tone;return i("a.chip",{href:g,"aria-current":d&&"true"},S(m),f,d&&i("span.muted",{},"\\xD7"))},l=r?.testCase===t?r.job:a,c=[...o.map(p=>s(p,xe(p),p.harness===t.harness?p.variant??p.name:p.harness)),...l?[s(t,l,\`run \${l.iteration}\`)]:[]];return c.length>0&&i("div.chips",{role:"group","aria-label":"Compare"},i("span.muted",{},"Compare with"),c)}function ir(e,t){return e.family===t.family&&(e.variant===t.variant||e.harness===t.harness)}function Yt({run:e},{testCase:t,job:n},r){let o=t.jobs.map(a=>i("a.chip",{href:r(a),"aria-current":a===n&&"true",title:\`Run \${a.iteration}\`},S(ce(a,e.gate)),String(a.iteration)));return o.length>1&&i("nav.chips",{"aria-label":"Runs"},i("span.muted",{},"Run"),o)}var _={width:216,height:62},Re={x:56,y:14};function Qt(e){let t=ar(e);if(t.size===0)return;let n=sr(t),r=new Map;for(let[p,u]of Oe(n.keys(),f=>n.get(f)??0))u.forEach((f,d)=>r.set(f,{x:p*(_.width+Re.x),y:d*(_.height+Re.y)}));let o=[...t].flatMap(([p,u])=>[...u].map(f=>{let[d,g]=[r.get(f),r.get(p)];if(!d||!g)return;let[m,y]=[d.x+_.width,d.y+_.height/2],[b,w]=[g.x-2,g.y+_.height/2],E=b-Re.x/2;return ie("path",{d:\`M\${m} \${y}H\${b-Re.x+2}C\${E} \${y} \${E} \${w} \${b} \${w}m-5-4 5 4-5 4\`})})),a=Math.max(...[...r.values()].map(({x:p})=>p))+_.width,s=Math.max(...[...r.values()].map(({y:p})=>p))+_.height,l=[...r].map(([p,u])=>or(e,p,u)),c=i("div.graph",{style:\`width:\${a}px;height:\${s}px\`},ie("svg",{width:a,height:s,"aria-hidden":"true"},o),l);return k("Dependencies",void 0,i("div.card.scroll.padded",{},c))}function or({rows:e,cases:t},n,{x:r,y:o}){let a=(e[n]?.cases??[]).flatMap(u=>t[u??-1]??[]),[s]=a.toSorted((u,f)=>u.rank-f.rank),l=a.map(u=>i("a",{href:Y(u),title:u.harness},S(u.cell.tone),a.length<3&&u.cell.text)),c=\`left:\${r}px;top:\${o}px;width:\${_.width}px;height:\${_.height}px\`,p=e[n]?.name;return i("div.node",{style:c,"data-tone":s?.cell.tone},i("strong",{title:p},p),i("div",{},l))}function ar({cases:e}){let t=new Map;for(let{row:n,needs:r}of e)for(let o of r)t.set(n,(t.get(n)??new Set).add(e[o]?.row??n));return t}function sr(e){let t=new Map,n=r=>(t.has(r)||(t.set(r,0),t.set(r,Math.max(-1,...[...e.get(r)??[]].map(n))+1)),t.get(r)??0);for(let r of e.keys())n(r);return t}var lr=25,ur=12,pr={regressed:"failed",fixed:"passed"},cr={ArrowUp:[-1,0],ArrowDown:[1,0],ArrowLeft:[0,-1],ArrowRight:[0,1]};function _t(e,t){let n=u=>Me(t,e.cases[u??-1]),r=e.rows.filter(({cases:u})=>u.some(n));if(r.length===0)return i("p.card.empty",{role:"status"},"No scenario matches these filters.");let o=u=>!t.harness||e.columns.length===1||e.columns[u]===t.harness,a=e.rows.some(({config:u})=>u!==e.rows[0]?.config),s=({name:u,config:f,cases:d})=>i("tr",{},i("th",{scope:"row"},u,a&&i("span.place",{},f)),d.map((g,m)=>o(m)&&i("td",{},g!==null&&fr(e,g)))),l=e.columns.map((u,f)=>o(f)&&i("th",{scope:"col"},u)),c=i("tbody",{onkeydown:u=>hr(u)}),p=i("table.matrix",{},i("thead",{},i("tr",{},i("th",{scope:"col"},"Scenario"),l)),c);return i("div.card",{},i("div.scroll",{},p),Z(c,r,s,lr,t.rows))}function fr(e,t){let n=e.cases[t];if(!n)return;let{tone:r,text:o,change:a,asides:s}=n.cell;return i("a.cell",{id:\`case-\${t}\`,href:Y(n),"data-tone":r},S(r),i("span.figure",{},o),dr(n,e),a&&B(a,a==="regressed"||a==="fixed"?pr[a]:void 0),s.length>0&&i("span.muted",{},s.join(", ")))}function dr({jobs:e},{run:t}){if(!(e.length<2||e.length>ur))return i("span.dots",{"aria-hidden":"true"},e.map(n=>i("i",{"data-tone":ce(n,t.gate)})))}function hr(e){let t=cr[e.key],n=e.target.closest("td"),r=n?.closest("tr");if(!t||!n||!r||e.altKey||e.metaKey)return;let{rows:o}=e.currentTarget;for(let a=1;;a++){let s=o[r.sectionRowIndex+t[0]*a]?.cells[n.cellIndex+t[1]*a];if(!s)return;let l=s.querySelector("a");if(l)return e.preventDefault(),l.focus()}}var mr=["failed","errored","passed","skipped"];function en(e,t,n){let r=e.problems.filter(({level:c})=>c==="error"),o=e.problems.filter(({level:c})=>c==="warning"),[a,s]=[i("div"),i("div")],l=()=>{L(a,_t(e,t)),L(s,Zt(e,t,n))};return l(),[gr(e),r.length>0&&k("Errors",void 0,Xe(r,e)),e.cases.length>0&&i("section",{"aria-label":"Results"},St(e,t,l),a),Qt(e),s,e.variants.rows.length>0&&k("Variants against their control",void 0,i("div.card",{},tn(e.variants))),o.length>0&&k("Warnings",void 0,Xe(o,e)),e.tables.length>0&&k("Figures",void 0,i("div.stack",{},e.tables.map(vr))),i("footer.muted",{},\`dynobox \${e.run.dynoboxVersion}\`)]}function _e(e){let t=mr.filter(o=>e[o]>0),n=t.map(o=>\`\${e[o]} \${o}\`).join(", "),r=t.map(o=>i("i",{"data-tone":o,style:\`flex-grow:\${e[o]}\`}));return i("div.tally",{role:"img","aria-label":\`Jobs: \${n}\`,title:n},r)}function et(e){return new Date(e).toLocaleString(void 0,{dateStyle:"medium",timeStyle:"short"})}function gr({run:e,verdict:t,facts:n,notes:r,totals:o}){let a=dt(e.origin),s=[e.name,e.origin?.branch,et(e.startedAt)].filter(Boolean);return i("div.verdict",{"data-tone":t.tone},i("p.muted",{},s.join(" \\xB7 "),a&&[" \\xB7 ",i("a",{href:a},"workflow run")]),i("h1",{},S(t.tone),i("span.sentence",{},M(t.text))),i("p.facts",{},n.map(l=>i("span",{},l))),o.total>0&&_e(o),r.length>0&&i("ul.notes",{},r.map(l=>i("li",{},M(l)))))}function vr(e){let t=i("summary",{},i("h3",{},e.title),i("span.muted",{},J(e.rows.length,"row"))),n=\`table-\${e.title.replace(/\\W/g,"-")}\`,r=i("details.card",{id:n},t);return r.addEventListener("toggle",()=>r.append(i("div",{},tn(e))),{once:!0}),r}function tn({head:e,rows:t,note:n}){let r=i("tbody"),o=({cells:s})=>i("tr",{},s.map(l=>i("td",{},l))),a=i("tr",{},e.map(s=>i("th",{scope:"col"},s)));return[i("div.scroll",{},i("table",{},i("thead",{},a),r)),Z(r,t,o,50),n&&i("p.footnote",{},n)]}function on(e,t,n){let r=wt(),o=t,a,s=!1;function l(){let{job:u,beside:f}=oe(),d=De(o,u);s=!d,document.title=\`\${o.run.name}: \${d?.testCase.name??o.verdict.text}\`;let g=d?Xt(o,d,De(o,f),n):en(o,r,n);L(e,g)}function c(){if(s&&(a=nn(e)),l(),s)return a&&rn(a,e);scrollTo(0,0),e.querySelector("h1")?.focus({preventScroll:!0})}function p(u){let f=()=>{let{job:y,beside:b}=oe();return JSON.stringify([y,b].map(w=>De(o,w)?.testCase.jobs))},d=f();if(o=u,!s&&f()===d)return;let g=nn(e),m=[...e.querySelectorAll("details[id][open]")];l();for(let{id:y}of m)document.getElementById(y)?.setAttribute("open","");rn(g,e)}return{show:c,update:p}}function nn(e){let t=e.querySelector(":focus"),n=t instanceof HTMLInputElement?t.selectionStart:void 0;return{top:scrollY,focusId:t?.id,caret:n}}function rn({top:e,focusId:t,caret:n},r){let o=t?r.querySelector(\`#\${t}\`):null;o?.focus({preventScroll:!0}),o instanceof HTMLInputElement&&o.setSelectionRange(n??null,n??null),scrollTo(0,e)}function an(e){let t=({id:r,dir:o,name:a,suites:s,startedAt:l,verdict:c,totals:p})=>i("li",{},i("a.run",{id:\`run-\${r}\`,href:K({run:r})},S(c.tone),i("div",{},i("strong",{},\`\${s||a}: \`,M(c.text)),i("span.muted",{},\`\${et(l)} \\xB7 \${J(p.total,"job")} \\xB7 \`),i("span.place",{},o)),_e(p))),n=i("p.card.empty",{},M("No runs yet. Start one with \`dynobox run\`, and it will appear here."));return[i("h1",{},"Runs"),i("section",{},e.length>0?i("ul.card",{},e.map(t)):n)]}var xr=1e3,tt=ft("All runs"),nt=i("p.card.offline",{role:"status",hidden:!0},"The server is not answering.");document.body.append(nt);var G={run:oe().run};function sn(e,t,n){return fetch(\`/api/runs/\${encodeURIComponent(e)}\${t}?\${new URLSearchParams(n).toString()}\`)}function yr(e){let t=async(n,r)=>{let o=await sn(e,n,r).catch(()=>{});return o?.ok?o:void 0};return{story:async({id:n})=>await(await t("/story",{job:n}))?.json()??void 0,file:async({id:n},{path:r})=>{let o=await t("/artifact",{job:n,path:r});return o&&new Uint8Array(await o.arrayBuffer())}}}async function br(e){let t=await(await fetch("/api/runs")).text();if(e!==G||t===e.version)return;e.version=t;let n=document.activeElement?.id;document.title="dynobox",L(tt,an(JSON.parse(t))),n&&document.getElementById(n)?.focus({preventScroll:!0})}async function wr(e,t){let n=await sn(t,"",{since:e.version??""}),r=n.status===200&&await n.json();if(e===G){if(!r){e.view||L(tt,i("p.card.empty",{},"This run is no longer there."));return}if(e.version=r.version,e.view)return e.view.update(r.data);e.view=on(tt,r.data,yr(t)),e.view.show()}}async function ln(){try{await(G.run===void 0?br(G):wr(G,G.run)),nt.hidden=!0}catch{nt.hidden=!1}}async function un(){(!document.hidden||G.version===void 0)&&await ln(),setTimeout(()=>{un()},xr)}addEventListener("hashchange",()=>{let{run:e}=oe();if(e===G.run)return G.view?.show();G={run:e},scrollTo(0,0),ln()});un();})();
`});exports["src/ui/ui.browser.generated.js"]=()=>(s(),g(o));
