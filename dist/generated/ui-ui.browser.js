const __ownUrl = require("node:url").pathToFileURL(__filename).href;
var i=Object.defineProperty;var s=Object.getOwnPropertyDescriptor;var d=Object.getOwnPropertyNames;var p=Object.prototype.hasOwnProperty;var c=(e,n,t)=>()=>{if(t)throw t[0];try{return e&&(n=e(e=0)),n}catch(r){throw t=[r],r}};var u=(e,n)=>{for(var t in n)i(e,t,{get:n[t],enumerable:!0})},f=(e,n,t,r)=>{if(n&&typeof n=="object"||typeof n=="function")for(let a of d(n))!p.call(e,a)&&a!==t&&i(e,a,{get:()=>n[a],enumerable:!(r=s(n,a))||r.enumerable});return e};var h=e=>f(i({},"__esModule",{value:!0}),e);var o={};u(o,{default:()=>g});var g,l=c(()=>{"use strict";g=`"use strict";(()=>{function a(e,...t){return d(e,{},t)}function d(e,t,...n){let[r="div",...i]=e.split("."),o=document.createElement(r);return i.length>0&&(o.className=i.join(" ")),ft(o,t,n)}function oe(e,t){return t.map(n=>a(e,n))}function ae(e,t,...n){return ft(document.createElementNS("http://www.w3.org/2000/svg",e),t,n)}function A(e,...t){e.replaceChildren(),Ie(e,t)}function ft(e,t,n){for(let[r,i]of Object.entries(t))typeof i=="function"?e.addEventListener(r.replace(/^on/,""),i):i!==void 0&&i!==!1&&e.setAttribute(r,i===!0?"":String(i));return Ie(e,n),e}function Ie(e,t){for(let n of t)Array.isArray(n)?Ie(e,n):n&&e.append(n)}var dt=\`:root {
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
[data-tone='control'],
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
h2,
.markdown :is(h1, h2, h3) {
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
pre,
.message p {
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
}
.muted,
.caption,
.place,
.when {
  color: var(--muted);
  font-weight: 400;
}
.caption,
.place,
.when {
  font-size: 12px;
}
a.place {
  color: var(--accent);
}
.when {
  flex: none;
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
.padded {
  padding: 16px;
}
.open {
  margin-left: auto;
  white-space: nowrap;
}
\`;var ht=\`.job-title {
  align-items: end;
  gap: 10px 24px;
  margin: 12px 0 16px;
}
.panels {
  display: grid;
  gap: 24px 20px;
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
.measures strong {
  display: block;
  font-size: 18px;
  line-height: 1.3;
}
.scores {
  gap: 8px 20px;
  padding: 14px 16px;
}
.scores > div {
  flex: 1 1 72px;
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
  font: 12.5px/1.5 var(--mono);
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
  font-weight: 500;
}
.why {
  padding: 0 16px 7px 48px;
  color: var(--red);
  font-size: 13px;
  font-weight: 500;
}
.message .who {
  flex: none;
  width: 44px;
  font-weight: 600;
  white-space: nowrap;
}
.message p {
  flex: 1;
  max-height: 360px;
  padding: 7px 12px;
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
.preview img,
dialog img {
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
.markdown :is(ul, ol) {
  padding-left: 22px;
  list-style: revert;
}
.markdown pre code {
  padding: 0;
  background: none;
}
\`;var mt=\`.verdict {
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

.skills :is(td, tbody th) {
  vertical-align: top;
  white-space: nowrap;
}
.skills tbody th {
  min-width: 180px;
  font-weight: 400;
  white-space: normal;
}
.skills .name {
  display: flex;
  align-items: center;
  gap: 8px;
  height: auto;
  min-height: 0;
  padding: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  font-weight: 600;
  text-align: left;
  overflow-wrap: anywhere;
}
.skills .name:hover {
  text-decoration: underline;
}
.skills .muted {
  font-size: 12px;
}
.skills [data-tone]:not(.icon) {
  color: var(--tone);
  font-weight: 600;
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
.node > *,
.step .text {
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
.offline {
  position: fixed;
  right: 16px;
  bottom: 16px;
  padding: 8px 14px;
}
\`;var gt=\`.card {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 10px;
  background: var(--card);
  box-shadow: var(--shadow);
}
.scroll {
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
.command button,
.panel > .card > header .chips {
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
:is(.result, .row, .artifact):not(:first-child),
.scores + ul:not(:empty),
ul:not(:empty) + .markdown,
li + li > .run,
tbody tr {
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

.evidence {
  overflow: hidden;
  border: 1px solid var(--line);
  border-radius: 8px;
  background: var(--inset);
}
.evidence figcaption {
  padding: 5px 12px;
  border-bottom: 1px solid var(--line);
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
.why code,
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
\`;function vt(e){let t=document.documentElement,n=matchMedia("(prefers-color-scheme: dark)"),r=s=>{t.dataset.theme=s?"dark":"light",i.textContent=s?"Light theme":"Dark theme"},i=d("button.small.open",{onclick:()=>r(t.dataset.theme!=="dark")});n.addEventListener("change",({matches:s})=>r(s)),r(n.matches);let o=a("main"),l=d("a.brand",{href:"#"},a("span.logo"),"dynobox");return document.head.append(a("style",dt+gt+mt+ht)),document.body.prepend(a("header.top",a("div",l,e&&d("a",{href:"#"},e),i)),o),addEventListener("keydown",Tn),o}function Tn(e){let t=e.target instanceof Element&&e.target.matches("input, select"),n=e.ctrlKey||e.metaKey||e.altKey;if(t||n||document.querySelector("dialog[open]"))return;let r=document.querySelector(\`[aria-keyshortcuts="\${CSS.escape(e.key)}"]\`);r&&(e.preventDefault(),r.focus(),r.click())}function se(){return Object.fromEntries(new URLSearchParams(location.hash.slice(1)))}function Y(e){let n=Object.entries({run:se().run,...e}).filter(r=>r[1]!==void 0);return\`#\${new URLSearchParams(n).toString()}\`}function Mn(e){return String(e).replace(/\\B(?=(\\d{3})+$)/g,",")}function H(e,t,n=\`\${t}s\`){return\`\${Mn(e)} \${e===1?t:n}\`}function Ue(e,t){let n=new Map;for(let r of e){let i=t(r),o=n.get(i);o?o.push(r):n.set(i,[r])}return n}function Je(e){return e.filter(t=>!!t)}var fe={passed:"passed",failed:"failed",flaky:"flaky",errored:"could not tell",skipped:"not run",scored:"scored",control:"control",pending:"waiting"};function de({status:e,score:t},n){return e==="passed"&&t&&n?.minScore===void 0?"scored":e}function Fe(e){if(e===void 0||e.length>2e3||!URL.canParse(e))return;let{protocol:t,username:n,password:r,href:i}=new URL(e);if(!(!["https:","http:"].includes(t)||n||r))return i.replace(/[\\s()<>[\\]\`\\\\|"']/g,o=>bt(o))}function xt(e){let t=Fe(e?.runUrl),n=Fe(e?.repositoryUrl)?.replace(/\\/?$/,"/");return n&&t?.startsWith(n)?t:void 0}function yt(e,{file:t,line:n}){let r=t.split("/"),i=r.every(l=>!["",".",".."].includes(l));if(!e||!i||!/^[\\da-f]{7,64}$/.test(e.commit))return;let o=r.map(l=>l.replace(/[^\\w.-]/gu,bt)).join("/");return Fe(\`\${e.repositoryUrl}/blob/\${e.commit}/\${o}#L\${n}\`)}function bt(e){return[...new TextEncoder().encode(e)].map(n=>\`%\${n.toString(16).toUpperCase().padStart(2,"0")}\`).join("")}function wt({file:e,line:t}){return\`\${e}:\${t}\`}function kt({source:e,confirmation:t}){return Je([e!=="live"&&e,t&&"confirmation"])}var Rn=/\\x1b\\[[\\d;]*m/g,Cn=/[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069\\ud800-\\udfff\\ufffe\\uffff]/gu;function he(e){return e.replace(Rn,"").replace(/\\r\\n?/g,\`
\`).replace(Cn,"\\uFFFD")}var Dn=/(?<!\`)(\`+)(?!\`)(.+?)(?<!\`)\\1(?!\`)/gs;function St(e){let t=[],n=0;for(let{0:r,1:i="",2:o="",index:l}of e.matchAll(Dn)){let s=i.length>1?o.replace(/^ (.+) $/s,"$1"):o;t.push({text:e.slice(n,l),quoted:!1},{text:s,quoted:!0}),n=l+r.length}return[...t,{text:e.slice(n),quoted:!1}].filter(({text:r})=>r!=="")}var Tt="dynobox-job-";var En=new RegExp(String.raw\`(?<![\\w./-])(?:/[\\w.-]+){0,16}/\${Tt}\\w+/work/\`,"g");function Mt(e){return e.replace(En,"./")}var Ln={passed:"m4.9 8.3 2.2 2.2 4-4.6",failed:"m5.5 5.5 5 5m0-5-5 5",flaky:"M8 4.6v4M8 11.3v.1",errored:"M6.1 6.3a1.9 1.9 0 1 1 2.8 1.7c-.6.3-.9.6-.9 1.1M8 11.6v.1",skipped:"M5.2 8h5.6",scored:"M5.2 10.6V9M8 10.6V5.2m2.8 5.4V7.2",control:"M5.2 6.4h5.6M5.2 9.6h5.6",pending:"M8 4.8V8l2 1.4"};function k(e){return ae("svg",{class:"icon",viewBox:"0 0 16 16",role:"img","aria-label":fe[e],"data-tone":e},ae("circle",{cx:8,cy:8,r:8}),ae("path",{d:Ln[e]}))}function E(e){return St(he(e)).map(({text:t,quoted:n})=>n?a("code",t):t)}function we(e){let[t="",...n]=e.trim().split(\`
\`);return[a("p",E(t)),n.length>0&&a("pre",he(n.join(\`
\`)))]}function ne(e,t){let n=e&&yt(t,e);return e&&d(n?"a.place":"span.place",{href:n},wt(e))}function B(e,t){return d("span.badge",{"data-tone":t},e)}function S(e,t,n){return d("section",{"aria-label":e},a("div.section-head",a("h2",e),n),t)}function me(e=[]){return e.map(t=>d("p.callout",{"data-tone":"flaky"},E(t)))}function ge(e){let t=e.map(n=>d("th",{scope:"col"},n));return a("thead",a("tr",t))}function De(e){if(!e||e.lines.length===0)return;let{kind:t,caption:n,lines:r}=e,i=r.map(({text:o,number:l,tag:s,marked:f})=>d(f&&t!=="diff"?"div.line.marked":"div.line",{"data-sign":t==="diff"?o.charAt(0):void 0},Be(l,s,he(t==="steps"?Mt(o):o)||" ")));return a("figure.evidence",n&&a("figcaption.caption",E(n)),a("div.lines",i))}function Be(e,t,n){return[a("span.number",e!==void 0&&String(e)),a("span.tag",t),a("span.text",n)]}function ke(e){let t=a("code",e),n=d("button.small",{onclick:()=>{r()},"aria-label":"Copy the command"},"Copy");async function r(){try{await navigator.clipboard.writeText(e),n.textContent="Copied"}catch{getSelection()?.selectAllChildren(t)}}return a("div.command",a("span.muted","Reproduce"),t,n)}function V(e,t,n,r,i={shown:0}){let o=0,l=d("button.more",{onclick:()=>s(o+r*4)});function s(f){e.append(...t.slice(o,f).map(n)),i.shown=o=Math.min(f,t.length),l.textContent=\`Show more (\${(t.length-o).toLocaleString("en-US")} left)\`,l.hidden=o===t.length}return s(Math.max(r,i.shown)),l}function Se({jobs:e}){let t=n=>e.find(({status:r})=>r===n);return t("failed")??t("errored")??e[0]}function X(e){return Y({job:Se(e)?.id})}var $n=["failed","flaky","errored","passed","scored","control","skipped","pending"];function Ee(){return{text:"",harness:"",rows:{shown:0},failures:{shown:0}}}function Le({text:e,tone:t,harness:n,skill:r},i){if(!i||t&&i.cell.tone!==t||n&&i.harness!==n||r!==void 0&&!i.skills.includes(r))return!1;let o=[i.name,i.config,i.harness,i.cell.change].join(" ").toLowerCase();return e.toLowerCase().split(/\\s+/).every(l=>o.includes(l))}function Rt({cases:e},t,n){let r=s=>{Object.assign(t,s,{rows:{shown:0},failures:{shown:0}}),n()},i=({target:s})=>s.value,o=[void 0,...$n].flatMap(s=>{let f=e.filter(({cell:u})=>!s||u.tone===s).length;if(f===0&&s!==t.tone)return[];let c=d("button.chip",{id:\`tone-\${s??"all"}\`,"aria-pressed":String(s===t.tone)},s&&d("span",{"aria-hidden":"true"},k(s)),a("span.sentence",s?fe[s]:"all"),a("span.muted",String(f)));return c.addEventListener("click",()=>{for(let u of o)u.setAttribute("aria-pressed",String(u===c));r({tone:s})}),[c]}),l=[...new Set(e.map(({harness:s})=>s))];return d("div.filters",{role:"search"},d("div.chips",{role:"group","aria-label":"Result"},o),t.skill!==void 0&&d("button.chip",{"aria-pressed":"true",title:"Show every skill",onclick:({currentTarget:s})=>{s.remove(),r({skill:void 0})}},\`\${t.skill} \\xD7\`),l.length>1&&d("select",{id:"harness","aria-label":"Harness",onchange:s=>r({harness:i(s)})},d("option",{value:""},"All harnesses"),l.map(s=>d("option",{value:s,selected:s===t.harness},s))),d("input",{id:"search",type:"search",value:t.text,placeholder:"Filter scenarios  ( / )","aria-label":"Filter scenarios","aria-keyshortcuts":"/",oninput:s=>r({text:i(s)})}))}function ve(e){if(e<999.5)return\`\${Math.round(e)}ms\`;if(e<9950)return\`\${Number((e/1e3).toFixed(1))}s\`;let t=Math.round(e/1e3);if(t<60)return\`\${t}s\`;let n=Math.floor(t/60);return n<60?t%60?\`\${n}m \${t%60}s\`:\`\${n}m\`:\`\${Math.floor(n/60)}h \${n%60}m\`}function Te(e){return e?e.inputTokens+e.cachedTokens+e.outputTokens:0}function xe(e){let t=Number(Math.round(e).toPrecision(3)),n=Math.min(3,Math.floor(Math.log10(Math.max(1,Math.abs(t)))/3));return\`\${Number((t/1e3**n).toPrecision(3))}\${["","k","M","B"][n]}\`}function Ct(e){return e>0&&e<.005?"<$0.01":\`$\${e.toFixed(2)}\`}var $=Uint8Array,P=Uint16Array,Ke=Int32Array,Ze=new $([0,0,0,0,0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4,5,5,5,5,0,0,0,0]),Ye=new $([0,0,0,0,1,1,2,2,3,3,4,4,5,5,6,6,7,7,8,8,9,9,10,10,11,11,12,12,13,13,0,0]),Dt=new $([16,17,18,0,8,7,9,6,10,5,11,4,12,3,13,2,14,1,15]),Pt=function(e,t){for(var n=new P(31),r=0;r<31;++r)n[r]=t+=1<<e[r-1];for(var i=new Ke(n[30]),r=1;r<30;++r)for(var o=n[r];o<n[r+1];++o)i[o]=o-n[r]<<5|r;return{b:n,r:i}},Ot=Pt(Ze,2),zn=Ot.b,Ne=Ot.r;zn[28]=258,Ne[258]=28;var Ht=Pt(Ye,0),ki=Ht.b,Et=Ht.r,We=new P(32768);for(y=0;y<32768;++y)Q=(y&43690)>>1|(y&21845)<<1,Q=(Q&52428)>>2|(Q&13107)<<2,Q=(Q&61680)>>4|(Q&3855)<<4,We[y]=((Q&65280)>>8|(Q&255)<<8)>>1;var Q,y,Ce=(function(e,t,n){for(var r=e.length,i=0,o=new P(t);i<r;++i)e[i]&&++o[e[i]-1];var l=new P(t);for(i=1;i<t;++i)l[i]=l[i-1]+o[i-1]<<1;var s;if(n){s=new P(1<<t);var f=15-t;for(i=0;i<r;++i)if(e[i])for(var c=i<<4|e[i],u=t-e[i],p=l[e[i]-1]++<<u,h=p|(1<<u)-1;p<=h;++p)s[We[p]>>f]=c}else for(s=new P(r),i=0;i<r;++i)e[i]&&(s[i]=We[l[e[i]-1]++]>>15-e[i]);return s}),le=new $(288);for(y=0;y<144;++y)le[y]=8;var y;for(y=144;y<256;++y)le[y]=9;var y;for(y=256;y<280;++y)le[y]=7;var y;for(y=280;y<288;++y)le[y]=8;var y,$e=new $(32);for(y=0;y<32;++y)$e[y]=5;var y,An=Ce(le,9,0);var jn=Ce($e,5,0);var It=function(e){return(e+7)/8|0},Ut=function(e,t,n){return(t==null||t<0)&&(t=0),(n==null||n>e.length)&&(n=e.length),new $(e.subarray(t,n))};var Pn=["unexpected EOF","invalid block type","invalid length/literal","invalid distance","stream finished","no stream handler",,"no callback","invalid UTF-8 data","invalid extra field","date not in range 1980-2099","filename too long","stream finishing","invalid zip data","comment too long"],ye=function(e,t,n){var r=new Error(t||Pn[e]);if(r.code=e,Error.captureStackTrace&&Error.captureStackTrace(r,ye),!n)throw r;return r};var _=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8},Me=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8,e[r+2]|=n>>16},Ve=function(e,t){for(var n=[],r=0;r<e.length;++r)e[r]&&n.push({s:r,f:e[r]});var i=n.length,o=n.slice();if(i<=1){var l=i&&n[0].s,s=new $(l+1);return s[l]=1,{t:s,l:1}}n.sort(function(O,M){return O.f-M.f}),n.push({s:-1,f:25001});var f=n[0],c=n[1],u=0,p=1,h=2;for(n[0]={s:-1,f:f.f+c.f,l:f,r:c};p!=i-1;)f=n[n[u].f<n[h].f?u++:h++],c=n[u!=p&&n[u].f<n[h].f?u++:h++],n[p++]={s:-1,f:f.f+c.f,l:f,r:c};for(var v=o[0].s,r=1;r<i;++r)o[r].s>v&&(v=o[r].s);var m=new P(v+1),b=qe(n[p-1],m,0);if(b>t){var r=0,w=0,T=b-t,C=1<<T;for(o.sort(function(M,x){return m[x.s]-m[M.s]||M.f-x.f});r<i;++r){var N=o[r].s;if(m[N]>t)w+=C-(1<<b-m[N]),m[N]=t;else break}for(w>>=T;w>0;){var I=o[r].s;m[I]<t?w-=1<<t-m[I]++-1:++r}for(;r>=0&&w;--r){var D=o[r].s;m[D]==t&&(--m[D],++w)}b=t}return{t:new $(m),l:b}},qe=function(e,t,n){return e.s==-1?Math.max(qe(e.l,t,n+1),qe(e.r,t,n+1)):t[e.s]=n},Lt=function(e){for(var t=e.length;t&&!e[--t];);for(var n=new P(++t),r=0,i=e[0],o=1,l=function(f){n[r++]=f},s=1;s<=t;++s)if(e[s]==i&&s!=t)++o;else{if(!i&&o>2){for(;o>138;o-=138)l(32754);o>2&&(l(o>10?o-11<<5|28690:o-3<<5|12305),o=0)}else if(o>3){for(l(i),--o;o>6;o-=6)l(8304);o>2&&(l(o-3<<5|8208),o=0)}for(;o--;)l(i);o=1,i=e[s]}return{c:n.subarray(0,r),n:t}},Re=function(e,t){for(var n=0,r=0;r<t.length;++r)n+=e[r]*t[r];return n},Jt=function(e,t,n){var r=n.length,i=It(t+2);e[i]=r,e[i+1]=r>>8,e[i+2]=e[i]^255,e[i+3]=e[i+1]^255;for(var o=0;o<r;++o)e[i+o+4]=n[o];return(i+4+r)*8},$t=function(e,t,n,r,i,o,l,s,f,c,u){_(t,u++,n),++i[256];for(var p=Ve(i,15),h=p.t,v=p.l,m=Ve(o,15),b=m.t,w=m.l,T=Lt(h),C=T.c,N=T.n,I=Lt(b),D=I.c,O=I.n,M=new P(19),x=0;x<C.length;++x)++M[C[x]&31];for(var x=0;x<D.length;++x)++M[D[x]&31];for(var ie=Ve(M,7),g=ie.t,Z=ie.l,j=19;j>4&&!g[Dt[j-1]];--j);var ue=c+5<<3,U=Re(i,le)+Re(o,$e)+l,J=Re(i,h)+Re(o,b)+l+14+3*j+Re(M,g)+2*M[16]+3*M[17]+7*M[18];if(f>=0&&ue<=U&&ue<=J)return Jt(t,u,e.subarray(f,f+c));var W,L,F,te;if(_(t,u,1+(J<U)),u+=2,J<U){W=Ce(h,v,0),L=h,F=Ce(b,w,0),te=b;var je=Ce(g,Z,0);_(t,u,N-257),_(t,u+5,O-1),_(t,u+10,j-4),u+=14;for(var x=0;x<j;++x)_(t,u+3*x,g[Dt[x]]);u+=3*j;for(var q=[C,D],be=0;be<2;++be)for(var ce=q[be],x=0;x<ce.length;++x){var G=ce[x]&31;_(t,u,je[G]),u+=g[G],G>15&&(_(t,u,ce[x]>>5&127),u+=ce[x]>>12)}}else W=An,L=le,F=jn,te=$e;for(var x=0;x<s;++x){var z=r[x];if(z>255){var G=z>>18&31;Me(t,u,W[G+257]),u+=L[G+257],G>7&&(_(t,u,z>>23&31),u+=Ze[G]);var pe=z&31;Me(t,u,F[pe]),u+=te[pe],pe>3&&(Me(t,u,z>>5&8191),u+=Ye[pe])}else Me(t,u,W[z]),u+=L[z]}return Me(t,u,W[256]),u+L[256]},On=new Ke([65540,131080,131088,131104,262176,1048704,1048832,2114560,2117632]),Hn=new $(0),In=function(e,t,n,r,i,o){var l=o.z==null?e.length:o.z,s=new $(r+l+5*(1+Math.ceil(l/7e3))+i),f=s.subarray(r,s.length-i),c=o.l,u=(o.r||0)&7,p=o.w||0;if(t){u&&(f[0]=o.r>>3);for(var h=On[t-1],v=h>>13,m=h&8191,b=(1<<n)-1,w=o.p||new P(32768),T=o.h||new P(b+1),C=Math.ceil(n/3),N=2*C,I=function(He){return(e[He]^e[He+1]<<C^e[He+2]<<N)&b},D=new Ke(25e3),O=new P(288),M=new P(32),x=0,ie=0,g=o.i||0,Z=0,j=p;g+2<l;++g){var ue=I(g),U=g&32767,J=T[ue];if(w[U]=J,T[ue]=U,p<=g){var W=l-g;if((x>7e3||Z>24576)&&(W>423||!c)){u=$t(e,f,0,D,O,M,ie,Z,j,g-j,u),Z=x=ie=0,j=g;for(var L=0;L<286;++L)O[L]=0;for(var L=0;L<30;++L)M[L]=0}var F=2,te=0,je=m,q=U-J&32767;if(W>2&&ue==I(g-q))for(var be=Math.min(v,W)-1,ce=Math.min(32767,g),G=Math.min(258,W);q<=ce&&--je&&U!=J;){if(e[g+F]==e[g+F-q]){for(var z=0;z<G&&e[g+z]==e[g+z-q];++z);if(z>F){if(F=z,te=q,z>be)break;for(var pe=Math.min(q,z-2),lt=0,L=0;L<pe;++L){var Pe=g-q+L&32767,xn=w[Pe],ut=Pe-xn&32767;ut>lt&&(lt=ut,J=Pe)}}}U=J,J=w[U],q+=U-J&32767}if(te){D[Z++]=268435456|Ne[F]<<18|Et[te];var ct=Ne[F]&31,pt=Et[te]&31;ie+=Ze[ct]+Ye[pt],++O[257+ct],++M[pt],p=g+F,++x}else D[Z++]=e[g],++O[e[g]]}}for(g=Math.max(g,p);g<l;++g)D[Z++]=e[g],++O[e[g]];u=$t(e,f,c,D,O,M,ie,Z,j,g-j,u),c||(o.r=u&7|f[u/8|0]<<3,u-=7,o.h=T,o.p=w,o.i=g)}else{for(var yn=Math.max(l,p+c),g=p;g<yn;g+=65535){var Oe=g+65535;Oe>=l&&(f[u/8|0]=c,Oe=l),u=Jt(f,u+1,e.subarray(g,Oe))}o.i=l}return Ut(s,0,r+It(u)+i)},Un=(function(){for(var e=new Int32Array(256),t=0;t<256;++t){for(var n=t,r=9;--r;)n=(n&1&&-306674912)^n>>>1;e[t]=n}return e})(),Jn=function(){var e=-1;return{p:function(t){for(var n=e,r=0;r<t.length;++r)n=Un[n&255^t[r]]^n>>>8;e=n},d:function(){return~e}}};var Fn=function(e,t,n,r,i){if(!i&&(i={l:1},t.dictionary)){var o=t.dictionary.subarray(-32768),l=new $(o.length+e.length);l.set(o),l.set(e,o.length),e=l,i.w=o.length}return In(e,t.level==null?6:t.level,t.mem==null?i.l?Math.ceil(Math.max(8,Math.min(13,Math.log(e.length)))*1.5):20:12+t.mem,n,r,i)},Xe=function(e,t){var n={};for(var r in e)n[r]=e[r];for(var r in t)n[r]=t[r];return n};var R=function(e,t,n){for(;n;++t)e[t]=n,n>>>=8},re=function(e,t,n){for(;n;++t)n-=e[t]=n%256,n/=256};function Bn(e,t){return Fn(e,t||{},0,0)}var Ft=function(e,t,n,r){for(var i in e){var o=e[i],l=t+i,s=r;Array.isArray(o)&&(s=Xe(r,o[1]),o=o[0]),ArrayBuffer.isView(o)?n[l]=[o,s]:(n[l+="/"]=[new $(0),s],Ft(o,l,n,r))}},zt=typeof TextEncoder<"u"&&new TextEncoder,Vn=typeof TextDecoder<"u"&&new TextDecoder,Nn=0;try{Vn.decode(Hn,{stream:!0}),Nn=1}catch{}function At(e,t){if(t){for(var n=new $(e.length),r=0;r<e.length;++r)n[r]=e.charCodeAt(r);return n}if(zt)return zt.encode(e);for(var i=e.length,o=new $(e.length+(e.length>>1)),l=0,s=function(u){o[l++]=u},r=0;r<i;++r){if(l+5>o.length){var f=new $(l+8+(i-r<<1));f.set(o),o=f}var c=e.charCodeAt(r);c<128||t?s(c):c<2048?(s(192|c>>6),s(128|c&63)):c>55295&&c<57344?(c=65536+((c&1023)<<10)|e.charCodeAt(++r)&1023,s(240|c>>18),s(128|c>>12&63),s(128|c>>6&63),s(128|c&63)):(s(224|c>>12),s(128|c>>6&63),s(128|c&63))}return Ut(o,0,l)}var Bt=function(e){var t=0;if(e)for(var n in e){var r=e[n].length;t+=r+4}return t>65535&&ye(9),t},Ge=function(e,t,n){return Math.max(e,t,n)>4294967295?n<0?20:28:0},jt=function(e,t,n,r,i,o,l,s){var f=r.length,c=s&&s.length,u=n.extra,p=n.size;u&&u[1]&&ye(9),R(e,t,l>=0?33639248:67324752),t+=4,l>=0&&(e[t++]=20,e[t++]=n.os),e[t]=20,t+=2,e[t++]=n.flag<<1|(o<0&&8),e[t++]=i&&8,e[t++]=n.compression,e[t++]=n.compression>>8;var h=new Date(n.mtime==null?Date.now():n.mtime),v=h.getFullYear()-1980;if((v<0||v>119)&&ye(10),R(e,t,v<<25|h.getMonth()+1<<21|h.getDate()<<16|h.getHours()<<11|h.getMinutes()<<5|h.getSeconds()>>1),t+=4,o>=0){var m=Ge(p,o,l);if(m){var b=new $(m-4);u=Xe(u||{},{1:b}),re(b,0,p),re(b,8,o),l>=0&&(re(b,16,l),l=4294967295),p=o=4294967295}R(e,t,n.crc),R(e,t+4,o),R(e,t+8,p)}R(e,t+12,f),R(e,t+14,Bt(u)),t+=16,l>=0&&(R(e,t,c),R(e,t+6,n.attrs),R(e,t+10,l),t+=14),e.set(r,t),t+=f;for(var w in u){var T=u[w],C=T.length;R(e,t,+w),R(e,t+2,C),e.set(T,t+4),t+=4+C}return c&&(e.set(s,t),t+=c),t},Wn=function(e,t){return e>65535||t>4294967295?98:22},qn=function(e,t,n,r,i,o){(r>65535||o>4294967295)&&(R(e,t,101075792),e[t+4]=44,e[t+12]=e[t+14]=45,re(e,t+24,r),re(e,t+32,r),re(e,t+40,i),re(e,t+48,o),R(e,t+56,117853008),re(e,t+64,t+n),e[t+72]=1,r=65535,i=o=4294967295,t+=76),R(e,t,101010256),R(e,t+8,r),R(e,t+10,r),R(e,t+12,i),R(e,t+16,o)};function Vt(e,t){t||(t={});var n=Object.create(null),r=[];Ft(e,"",n,t);var i=0,o=0;for(var l in n){var s=n[l],f=s[0],c=s[1],u=c.level==0?0:8,p=At(l),h=p.length,v=c.comment,m=v&&At(v),b=m?m.length:0,w=Bt(c.extra);h>65535&&ye(11),b>65535&&ye(15);var T=u?Bn(f,c):f,C=T.length,N=Jn();N.p(f),r.push(Xe(c,{size:f.length,crc:N.d(),c:T,f:p,m,u:h!=l.length||m&&v.length!=b,o:i,compression:u}));var I=30+h+w+Ge(f.length,C,-1)+C;o+=I+46+h+w+Ge(f.length,C,i)+b,i+=I}for(var D=new $(o+Wn(r.length,i)),O=i,M=o-i,x=0;x<r.length;++x){var p=r[x];D.set(p.c,jt(D,p.o,p,p.f,p.u,p.c.length,-1)),i=jt(D,i,p,p.f,p.u,p.c.length,p.o,p.m)}return qn(D,i,0,r.length,M,O),D}var Gn={added:"passed",modified:"flaky",deleted:"failed"};function Nt({events:e}){if(e.length===0)return;let t=i=>e.findLast(o=>o.kind===i)?.number??0,n=[H(t("tool"),"step"),t("request")>0&&H(t("request"),"request")],r=a("span.muted",n.filter(Boolean).join(", "));return S("Timeline",a("ol.card.timeline",e.map(Kn)),r)}function Wt({changedFiles:e,changedCount:t}){if(t===0)return;let n=e.map(({path:r,change:i})=>a("li.row",a("span.mono",r),B(i,Gn[i])));return S("Changed files",a("ul.card",n),Qe(e.length,t))}function Qe(e,t){return a("span.muted",e<t?\`the first \${e} of \${t}\`:H(t,"file"))}function qt({title:e,steps:t,notesHtml:n}){let r=t.map(({command:o,exitCode:l,durationMs:s})=>a("li.row",a("span.mono",o),l&&B(\`exit \${l}\`,"failed"),a("span.when",ve(s)))),i=a("div.markdown");return i.innerHTML=n??"",S(e,a("div.card",a("ul",r),n&&i))}function Kn(e){let{kind:t,text:n,at:r,number:i,tag:o,outcome:l,bodies:s=[],marks:f}=e,c=a("span.when",\`\${(r/1e3).toFixed(1)}s\`);if(t==="gap")return a("li.gap",n);if(t==="user"||t==="assistant"){let h=a("span.caption.who",t==="user"?"User":"Agent");return a(\`li.message.\${t}\`,h,a("p",n),c)}let u=[Be(i,o,n),l&&B(l.text,l.bad?"flaky":void 0),c],p=s.map(h=>[a("h4.caption",h.title),a("pre",h.text)]);return a(\`li.call.\${t}\${f?".marked":""}\`,p.length>0?a("details",a("summary.step",u),a("div.bodies",p)):a("div.step",u),f?.map(h=>a("p.why",E(h))))}var Zn=2e5,Yn=new Map([["png","image/png"],["jpg","image/jpeg"],["jpeg","image/jpeg"],["gif","image/gif"],["webp","image/webp"],["svg","image/svg+xml"]]);function Kt(e,t,n){let r=et(e,t,n).filter(({imageType:s})=>s);if(r.length===0)return;let i=a("div.gallery"),o=V(i,r,s=>Xt(s,e),12),l=a("span.muted",H(r.length,"image"));return S("Screenshots",[i,o],l)}function Zt(e,t){if(!e)return;let n=d("div.gallery",{hidden:!0});return t.detail(e).then(r=>{if(!r)return;let i=et(e,r,t).filter(({imageType:o})=>o);n.append(...i.slice(-3).map(o=>Xt(o,e))),n.hidden=i.length===0}),n}function Yt(e,t,n){let r=et(e,t,n);if(r.length===0)return;let i=d("p.footnote",{role:"status",hidden:!0}),o=u=>{i.textContent=u,i.hidden=!1},l=async u=>{let p=await u.read();p?Gt(u.path.split("/").at(-1)??"artifact",p):o(\`\${u.path}: \${_e(e)}\`)},s=async()=>{let u=[];for(let h of r){let v=await h.read();v&&u.push([h.path.replace(/^\\/+/,""),v])}let p=t.artifactCount-u.length;p>0&&o(\`\${H(p,"file")} left out of the zip. \${_e(e)}\`),u.length>0&&Gt("artifacts.zip",new Uint8Array(Vt(Object.fromEntries(u))))},f=u=>{let p=a("summary",a("span.mono",u.path),a("span.when",_n(u.size))),h=a("details",p),v=async()=>h.append(a("div.preview",await tt(u,e)));h.addEventListener("toggle",()=>{v()},{once:!0});let m=\`Download \${u.path}\`;return a("li.artifact",h,d("button.small",{"aria-label":m,onclick:()=>{l(u)}},"Download"))},c=[Qe(r.length,t.artifactCount),d("button.small.open",{onclick:()=>{s()}},"Download all as zip")];return S("Artifacts",a("div.card",a("ul",r.map(f)),i),c)}function et(e,{artifacts:t},n){return t.map(({path:r,size:i},o)=>({path:r,size:i,imageType:Yn.get(r.split(".").at(-1)?.toLowerCase()??""),read:()=>n.file(e,{path:r,index:o})}))}function Xt(e,t){let n=a("div.frame");tt(e,t).then(i=>A(n,i));let r=a("span.place",e.path);return d("button.card.shot",{onclick:()=>{Xn(e,t)}},n,r)}async function tt(e,t){let n=await e.read();if(!n)return a("p.empty",_e(t));if(e.imageType)return d("img",{src:await Qn(n,e.imageType),alt:e.path});let r=n.subarray(0,Zn);return r.includes(0)?a("p.empty","This file is not text. Download it to open it."):a("pre",new TextDecoder().decode(r),r.length<n.length&&\`
\\u2026 Download it for the rest.\`)}async function Xn(e,t){let n=[await tt(e,t),a("button.small","Close")],r=d("dialog",{"aria-label":e.path},n);r.addEventListener("click",()=>r.close()),r.addEventListener("close",()=>r.remove()),document.body.append(r),r.showModal()}function Qn(e,t){return new Promise(n=>{let r=new FileReader;r.onload=()=>n(r.result),r.readAsDataURL(new Blob([e],{type:t}))})}function Gt(e,t){let n=URL.createObjectURL(new Blob([t],{type:"application/octet-stream"}));d("a",{href:n,download:e}).click(),setTimeout(()=>URL.revokeObjectURL(n),6e4)}function _e({dir:e}){return\`Not in this page. Look in \${e}/artifacts, beside report.json.\`}function _n(e){return e<1e3?\`\${e} B\`:e<1e6?\`\${(e/1e3).toFixed(1)} kB\`:\`\${(e/1e6).toFixed(1)} MB\`}var er=["overall","goal","environment","service","agent"],tr=["failed","errored","skipped","passed"];function nt({run:e},{testCase:t,job:n},r,i){let o=de(n,e.gate),[l,s,f]=[a("div"),a("div"),a("div")];i.detail(n).then(p=>{if(!p){let h=a("p.card.empty",nr(n));return A(s,S("Timeline",h))}A(l,Kt(n,p,i)),A(s,Nt(p)),A(f,Wt(p),Yt(n,p,i),p.phases.map(qt))});let c=a("header",k(o),a("h2",t.harness,t.variant&&\` \\xB7 \${t.variant}\`),B(fe[o],o),kt(n).map(p=>B(p)),r),u=a("div.body",rr(n),n.reason&&d("div.callout",{"data-tone":o},we(n.reason),ne(n.location,e.origin)),me(n.warnings),me(n.denials),ke(t.reproduce));return d("article.panel",{"aria-label":\`\${t.harness}, run \${n.iteration}\`},a("div.card",c,u),l,a("div",ir(n,e.origin)),a("div",n.score&&ar(n.score,n.checks??[],e.origin)),s,f)}function nr({source:e,status:t,dir:n}){return e==="reused"?"This pass was carried over from the baseline, so nothing ran.":t==="skipped"?"This job has not run.":n?\`The timeline is not in this page. Look in \${n}, beside report.json.\`:"No timeline was recorded."}function rr({timing:e,usage:t,supportUsage:n,harness:r,models:i,source:o}){let l=(f,c,u)=>Qt(a("dt.caption",f),c,u&&a("span.caption",u)),s=[e&&l("Time",ve(e.totalMs),\`agent \${ve(e.agentMs)}, setup \${ve(e.setupMs)}\`),t&&Te(t)>0&&l("Tokens",xe(Te(t)),\`\${xe(t.inputTokens)} in, \${xe(t.cachedTokens)} cached, \${xe(t.outputTokens)} out\`),Te(n)>0&&l("Judges and user",xe(Te(n)),"tokens"),t?.costUsd&&l("Cost",Ct(t.costUsd)),i&&o!=="replayed"&&l("Model",i[0]??"",i.slice(1).join(", ")),r.version&&l("CLI",r.version)];return s.some(Boolean)&&a("dl.measures",s)}function Qt(e,t,n){return a("div",e,a("dd",a("strong",t),n))}function ir({assertions:e},t){if(e.length===0)return;let n=({status:l})=>tr.indexOf(l),r=e.toSorted((l,s)=>n(l)-n(s)).map(l=>or(l,t)),i=e.filter(({status:l})=>l==="passed").length,o=a("span.muted",\`\${i} of \${e.length} passed\`);return S("Assertions",a("ul.card",r),o)}function or(e,t){let{status:n,label:r,message:i,location:o,evidence:l,note:s}=e,f=a(n==="failed"?"p":"p.muted",E(i)),c=a("div.finding.tight",a("div.spread",r?a("strong",r):f,ne(o,t)),r&&f,n!=="passed"&&De(l),s&&a("p.muted",E(s)));return a("li.result",k(n),c)}function ar(e,t,n){let r=er.map(o=>{let l=a("span.meter",d("i",{style:\`width:\${e[o]}%\`}));return Qt(a("dt.caption.sentence",o),String(Math.round(e[o])),l)}),i=({check:o,score:l,weight:s,rationale:f,location:c})=>a("li.result",d("span.badge.mark",{"data-tone":l<4?"failed":l<7?"flaky":"passed",title:\`Weight \${s}\`},\`\${l}/10\`),a("div",a("div.spread",a("strong",o),ne(c,n)),a("p.muted",E(f))));return S("Scores",a("div.card",a("dl.measures.scores",r),a("ul",t.map(i))))}function ze({cases:e},t){for(let n of t===void 0?[]:e){let r=n.jobs.find(i=>i.id===t);if(r)return{testCase:n,job:r}}}function en(e,t,n,r){let{testCase:i,job:o}=t,l=_t(e,t,({id:f})=>Y({job:f,beside:n?.job.id})),s=n&&_t(e,n,({id:f})=>Y({job:o.id,beside:f}));return[a("nav.spread",d("a",{href:Y({}),"aria-keyshortcuts":"Escape"},"\\u2190 All results"),sr(e,i)),a("div.spread.job-title",a("div",d("h1",{tabindex:-1},i.name),a("span.place",i.config)),lr(e,t,n)),a(n?"div.panels.two":"div.panels",nt(e,t,l,r),n&&nt(e,n,s,r))]}function sr({rows:e,cases:t},n){let r=e.flatMap(o=>o.cases.flatMap(l=>t[l??-1]??[])),i=(o,l,s)=>{let f=r[r.indexOf(n)+o];return f&&d("a.button.small",{href:X(f),"aria-keyshortcuts":s},l,a("kbd",s))};return a("div.chips",i(-1,"Previous","k"),i(1,"Next","j"))}function lr({cases:e},{testCase:t,job:n},r){let i=e.filter(c=>c!==t&&ur(c,t)),o=t.jobs.find(({status:c})=>c!==n.status&&c!=="skipped"),l=(c,u,p)=>{let h=r?.testCase===c,v=Y({job:n.id,beside:h?void 0:u?.id}),m=c===t&&u?u.status:c.cell.tone;return d("a.chip",{href:v,"aria-current":h&&"true"},k(m),p,h&&a("span.muted","\\xD7"))},s=r?.testCase===t?r.job:o,f=[...i.map(c=>l(c,Se(c),c.harness===t.harness?c.variant??c.name:c.harness)),...s?[l(t,s,\`run \${s.iteration}\`)]:[]];return f.length>0&&d("div.chips",{role:"group","aria-label":"Compare"},a("span.muted","Compare with"),f)}function ur(e,t){return e.family===t.family&&(e.variant===t.variant||e.harness===t.harness)}function _t({run:e},{testCase:t,job:n},r){let i=t.jobs.map(o=>d("a.chip",{href:r(o),"aria-current":o===n&&"true",title:\`Run \${o.iteration}\`},k(de(o,e.gate)),String(o.iteration)));return i.length>1&&d("nav.chips",{"aria-label":"Runs"},a("span.muted","Run"),i)}var tn=10;function nn(e,t,n){let r=s=>Le(t,e.cases[s]),i=[...e.failures.filter(s=>r(s.case)).map(s=>()=>cr(s,e,n)),...e.ungraded.filter(({affected:s})=>s.some(r)).map(s=>()=>pr(s,e))];if(i.length===0)return;let o=a("div.stack"),l=V(o,i,s=>s(),tn,t.failures);return S("What went wrong",[o,l])}function rt(e,{run:t}){let n=({level:i,message:o,location:l})=>a("li.result",k(i==="error"?"failed":"flaky"),a("div",we(o)),ne(l,t.origin)),r=a("ul");return a("div.card",r,V(r,e,n,tn*2))}function cr({case:e,tone:t,facts:n,findings:r,denied:i},o,l){let s=o.cases[e];if(!s)return a("div");let f=({label:u,message:p,location:h,evidence:v,note:m})=>a("div.finding",a("div.spread",a("p",u&&a("strong",u," \\xB7 "),E(p)),ne(h,o.run.origin)),De(v),m&&a("p.muted",E(m))),c=[k(t),a("h3",s.name),a("span.muted",s.harness),n.map(u=>B(u)),d("a.open",{id:\`failure-\${e}\`,href:X(s)},"Open timeline \\u2192")];return rn(c,[r.map(f),Zt(Se(s),l),me(i),ke(s.reproduce)])}function pr(e,t){let n=e.status==="errored"&&t.cases[e.case],r=[k(e.status),a("h3",e.title),a("span.muted",e.scope),e.helpUrl&&d("a",{href:e.helpUrl},"Help"),n&&d("a.open",{href:X(n)},"Open job \\u2192")],i=a("div.finding",we(e.reason));return rn(r,[a("div.spread",i,ne(e.location,t.run.origin)),me(e.denied),n&&ke(n.reproduce)])}function rn(e,t){return a("article.card",a("header",e),a("div.body",t))}var ee={width:216,height:62},Ae={x:56,y:14};function on(e){let t=dr(e);if(t.size===0)return;let n=hr(t),r=new Map;for(let[c,u]of Ue(n.keys(),p=>n.get(p)??0))u.forEach((p,h)=>r.set(p,{x:c*(ee.width+Ae.x),y:h*(ee.height+Ae.y)}));let i=[...t].flatMap(([c,u])=>[...u].map(p=>{let[h,v]=[r.get(p),r.get(c)];if(!h||!v)return;let[m,b]=[h.x+ee.width,h.y+ee.height/2],[w,T]=[v.x-2,v.y+ee.height/2],C=w-Ae.x/2;return ae("path",{d:\`M\${m} \${b}H\${w-Ae.x+2}C\${C} \${b} \${C} \${T} \${w} \${T}m-5-4 5 4-5 4\`})})),o=Math.max(...[...r.values()].map(({x:c})=>c))+ee.width,l=Math.max(...[...r.values()].map(({y:c})=>c))+ee.height,s=[...r].map(([c,u])=>fr(e,c,u)),f=d("div.graph",{style:\`width:\${o}px;height:\${l}px\`},ae("svg",{width:o,height:l,"aria-hidden":"true"},i),s);return S("Dependencies",a("div.card.scroll.padded",f))}function fr({rows:e,cases:t},n,{x:r,y:i}){let o=(e[n]?.cases??[]).flatMap(u=>t[u??-1]??[]),[l]=o.toSorted((u,p)=>u.rank-p.rank),s=o.map(u=>d("a",{href:X(u),title:u.harness},k(u.cell.tone),o.length<3&&u.cell.text)),f=\`left:\${r}px;top:\${i}px;width:\${ee.width}px;height:\${ee.height}px\`,c=e[n]?.name;return d("div.node",{style:f,"data-tone":l?.cell.tone},d("strong",{title:c},c),a("div",s))}function dr({cases:e}){let t=new Map;for(let{row:n,needs:r}of e)for(let i of r)t.set(n,(t.get(n)??new Set).add(e[i]?.row??n));return t}function hr(e){let t=new Map,n=r=>(t.has(r)||(t.set(r,0),t.set(r,Math.max(-1,...[...e.get(r)??[]].map(n))+1)),t.get(r)??0);for(let r of e.keys())n(r);return t}var mr=25,gr=12,vr={regressed:"failed",fixed:"passed"},xr={ArrowUp:[-1,0],ArrowDown:[1,0],ArrowLeft:[0,-1],ArrowRight:[0,1]};function an(e,t){let n=u=>Le(t,e.cases[u??-1]),r=e.rows.filter(({cases:u})=>u.some(n));if(r.length===0)return d("p.card.empty",{role:"status"},"No scenario matches these filters.");let i=u=>!t.harness||e.columns.length===1||e.columns[u]===t.harness,o=e.rows.some(({config:u})=>u!==e.rows[0]?.config),l=({name:u,config:p,cases:h})=>a("tr",d("th",{scope:"row"},u,o&&a("span.place",p)),h.map((v,m)=>i(m)&&a("td",v!==null&&yr(e,v)))),s=ge(["Scenario",...e.columns.filter((u,p)=>i(p))]),f=d("tbody",{onkeydown:u=>wr(u)}),c=a("table.matrix",s,f);return a("div.card",a("div.scroll",c),V(f,r,l,mr,t.rows))}function yr(e,t){let n=e.cases[t];if(!n)return;let{tone:r,text:i,change:o,asides:l}=n.cell;return d("a.cell",{id:\`case-\${t}\`,href:X(n),"data-tone":r},k(r),a("span.figure",i),br(n,e),o&&B(o,vr[o]),l.length>0&&a("span.muted",l.join(", ")))}function br({jobs:e,cell:t},{run:n}){if(!(t.tone==="control"||e.length<2||e.length>gr))return d("span.dots",{"aria-hidden":"true"},e.map(r=>d("i",{"data-tone":de(r,n.gate)})))}function wr(e){let t=xr[e.key],n=e.target.closest("td"),r=n?.closest("tr");if(!t||!n||!r||e.altKey||e.metaKey)return;let{rows:i}=e.currentTarget;for(let o=1;;o++){let l=i[r.sectionRowIndex+t[0]*o]?.cells[n.cellIndex+t[1]*o];if(!l)return;let s=l.querySelector("a");if(s)return e.preventDefault(),s.focus()}}var kr=10;function sn({questions:e,rows:t,note:n},r){let i=s=>{let c=d("button.name",{onclick:()=>r(s),title:"Show its cases"},k(s.tone),he(s.skill));return a("tr",d("th",{scope:"row"},c,oe("div.muted",[[s.harness,...s.marks].join(", "),s.scope])),s.answers.map(Sr))},o=a("tbody"),l=ge(["Skill",...e.map(({heading:s})=>s)]);return a("div.card",a("div.scroll",a("table.skills",l,o)),V(o,t,i,kr),a("p.footnote",n))}function Sr({lines:e,details:t,tone:n}){return a("td",e.map((r,i)=>d("div",{"data-tone":i===0&&n},r)),oe("div.muted",t))}var Tr=["failed","errored","passed","skipped"];function un(e,t,n){let r=e.problems.filter(({level:p})=>p==="error"),i=e.problems.filter(({level:p})=>p==="warning"),[o,l]=[a("div"),a("div")],s=()=>{A(o,an(e,t)),A(l,nn(e,t,n))},f=d("section",{"aria-label":"Results"}),c=()=>{A(f,Rt(e,t,s),o),s()},u=({skill:p,harness:h})=>{Object.assign(t,Ee(),{skill:p,harness:h,tone:void 0}),c(),f.scrollIntoView()};return c(),[Mr(e),r.length>0&&S("Errors",rt(r,e)),e.skills.rows.length>0&&S("Skills",a("div.stack",sn(e.skills,u),e.skillDetails.map(ln))),e.cases.length>0&&f,on(e),l,e.variants.rows.length>0&&S("Variants against their control",a("div.card",cn(e.variants))),i.length>0&&S("Warnings",rt(i,e)),e.tables.length>0&&S("Figures",a("div.stack",e.tables.map(ln))),a("footer.caption",\`dynobox \${e.run.dynoboxVersion}\`)]}function it(e){let t=Tr.filter(i=>e[i]>0),n=t.map(i=>\`\${e[i]} \${i}\`).join(", "),r=t.map(i=>d("i",{"data-tone":i,style:\`flex-grow:\${e[i]}\`}));return d("div.tally",{role:"img","aria-label":\`Jobs: \${n}\`,title:n},r)}function ot(e){return new Date(e).toLocaleString(void 0,{dateStyle:"medium",timeStyle:"short"})}function Mr({run:e,verdict:t,facts:n,notes:r,totals:i}){let o=xt(e.origin),l=[e.name,e.origin?.branch,ot(e.startedAt)].filter(Boolean);return d("div.verdict",{"data-tone":t.tone},a("p.muted",l.join(" \\xB7 "),o&&[" \\xB7 ",d("a",{href:o},"workflow run")]),a("h1",k(t.tone),a("span.sentence",E(t.text))),a("p.facts",oe("span",n)),i.total>0&&it(i),r.length>0&&a("ul.notes",oe("li",r.map(E))))}function ln(e){let t=a("summary",a("h3",e.title),a("span.muted",H(e.rows.length,"row"))),n=\`table-\${e.title.replace(/\\W/g,"-")}\`,r=d("details.card",{id:n},t);return r.addEventListener("toggle",()=>r.append(a("div",cn(e))),{once:!0}),r}function cn({head:e,rows:t,note:n}){let r=a("tbody"),i=({cells:o})=>a("tr",oe("td",o));return[a("div.scroll",a("table",ge(e),r)),V(r,t,i,50),n&&a("p.footnote",n)]}function dn(e,t,n){let r=Ee(),i=t,o,l=!1;function s(){let{job:u,beside:p}=se(),h=ze(i,u);l=!h,document.title=\`\${i.run.name}: \${h?.testCase.name??i.verdict.text}\`;let v=h?en(i,h,ze(i,p),n):un(i,r,n);A(e,v)}function f(){if(l&&(o=pn(e)),s(),l)return o&&fn(o,e);scrollTo(0,0),e.querySelector("h1")?.focus({preventScroll:!0})}function c(u){let p=()=>{let{job:b,beside:w}=se();return JSON.stringify([b,w].map(T=>ze(i,T)?.testCase.jobs))},h=p();if(i=u,!l&&p()===h)return;let v=pn(e),m=[...e.querySelectorAll("details[id][open]")];s();for(let{id:b}of m)document.getElementById(b)?.setAttribute("open","");fn(v,e)}return{show:f,update:c}}function pn(e){let t=e.querySelector(":focus"),n=t instanceof HTMLInputElement?t.selectionStart:void 0;return{top:scrollY,focusId:t?.id,caret:n}}function fn({top:e,focusId:t,caret:n},r){let i=t?r.querySelector(\`#\${t}\`):null;i?.focus({preventScroll:!0}),i instanceof HTMLInputElement&&i.setSelectionRange(n??null,n??null),scrollTo(0,e)}function hn(e){let t=({id:r,dir:i,name:o,suites:l,startedAt:s,verdict:f,totals:c})=>a("li",d("a.run",{id:\`run-\${r}\`,href:Y({run:r})},k(f.tone),a("div",a("strong",\`\${l||o}: \`,E(f.text)),a("span.muted",\`\${ot(s)} \\xB7 \${H(c.total,"job")} \\xB7 \`),a("span.place",i)),it(c))),n=a("p.card.empty",E("No runs yet. Start one with \`dynobox run\`, and it will appear here."));return[a("h1","Runs"),a("section",e.length>0?a("ul.card",e.map(t)):n)]}var Rr=1e3,at=vt("All runs"),st=d("p.card.offline",{role:"status",hidden:!0},"The server is not answering.");document.body.append(st);var K={run:se().run};function mn(e,t,n){return fetch(\`/api/runs/\${encodeURIComponent(e)}\${t}?\${new URLSearchParams(n).toString()}\`)}function Cr(e){let t=async(n,r)=>{let i=await mn(e,n,r).catch(()=>{});return i?.ok?i:void 0};return{detail:async({id:n})=>await(await t("/story",{job:n}))?.json()??void 0,file:async({id:n},{path:r})=>{let i=await t("/artifact",{job:n,path:r});return i&&new Uint8Array(await i.arrayBuffer())}}}async function Dr(e){let t=await(await fetch("/api/runs")).text();if(e!==K||t===e.version)return;e.version=t;let n=document.activeElement?.id;document.title="dynobox",A(at,hn(JSON.parse(t))),n&&document.getElementById(n)?.focus({preventScroll:!0})}async function Er(e,t){let n=await mn(t,"",{since:e.version??""}),r=n.status===200&&await n.json();if(e===K){if(!r){e.view||A(at,a("p.card.empty","This run is no longer there."));return}if(e.version=r.version,e.view)return e.view.update(r.data);e.view=dn(at,r.data,Cr(t)),e.view.show()}}async function gn(){try{await(K.run===void 0?Dr(K):Er(K,K.run)),st.hidden=!0}catch{st.hidden=!1}}async function vn(){(!document.hidden||K.version===void 0)&&await gn(),setTimeout(()=>{vn()},Rr)}addEventListener("hashchange",()=>{let{run:e}=se();if(e===K.run)return K.view?.show();K={run:e},scrollTo(0,0),gn()});vn();})();
`});exports["src/ui/ui.browser.generated.js"]=()=>(l(),h(o));
