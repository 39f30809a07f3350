const __ownUrl = require("node:url").pathToFileURL(__filename).href;
var i=Object.defineProperty;var s=Object.getOwnPropertyDescriptor;var d=Object.getOwnPropertyNames;var p=Object.prototype.hasOwnProperty;var c=(n,e,t)=>()=>{if(t)throw t[0];try{return n&&(e=n(n=0)),e}catch(r){throw t=[r],r}};var u=(n,e)=>{for(var t in e)i(n,t,{get:e[t],enumerable:!0})},f=(n,e,t,r)=>{if(e&&typeof e=="object"||typeof e=="function")for(let a of d(e))!p.call(n,a)&&a!==t&&i(n,a,{get:()=>e[a],enumerable:!(r=s(e,a))||r.enumerable});return n};var g=n=>f(i({},"__esModule",{value:!0}),n);var o={};u(o,{default:()=>h});var h,l=c(()=>{"use strict";h=`"use strict";(()=>{var lt=\`:root {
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
\`;var ut=\`.job-title {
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
  width: 40px;
  font-weight: 600;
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
\`;var ct=\`.verdict {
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
\`;var pt=\`.card {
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
\`;function a(e,...t){return d(e,{},t)}function d(e,t,...n){let[r="div",...i]=e.split("."),o=document.createElement(r);return i.length>0&&(o.className=i.join(" ")),ft(o,t,n)}function Te(e,t){return t.map(n=>a(e,n))}function re(e,t,...n){return ft(document.createElementNS("http://www.w3.org/2000/svg",e),t,n)}function H(e,...t){e.replaceChildren(),He(e,t)}function ft(e,t,n){for(let[r,i]of Object.entries(t))typeof i=="function"?e.addEventListener(r.replace(/^on/,""),i):i!==void 0&&i!==!1&&e.setAttribute(r,i===!0?"":String(i));return He(e,n),e}function He(e,t){for(let n of t)Array.isArray(n)?He(e,n):n&&e.append(n)}function dt(e){let t=document.documentElement,n=matchMedia("(prefers-color-scheme: dark)"),r=l=>{t.dataset.theme=l?"dark":"light",i.textContent=l?"Light theme":"Dark theme"},i=d("button.small.open",{onclick:()=>r(t.dataset.theme!=="dark")});n.addEventListener("change",({matches:l})=>r(l)),r(n.matches);let o=a("main"),s=d("a.brand",{href:"#"},a("span.logo"),"dynobox");return document.head.append(a("style",lt+pt+ct+ut)),document.body.prepend(a("header.top",a("div",s,e&&d("a",{href:"#"},e),i)),o),addEventListener("keydown",mn),o}function mn(e){let t=e.target instanceof Element&&e.target.matches("input, select"),n=e.ctrlKey||e.metaKey||e.altKey;if(t||n||document.querySelector("dialog[open]"))return;let r=document.querySelector(\`[aria-keyshortcuts="\${CSS.escape(e.key)}"]\`);r&&(e.preventDefault(),r.focus(),r.click())}function gn(e){return String(e).replace(/\\B(?=(\\d{3})+$)/g,",")}function q(e,t,n=\`\${t}s\`){return\`\${gn(e)} \${e===1?t:n}\`}function Ie(e,t){let n=new Map;for(let r of e){let i=t(r),o=n.get(i);o?o.push(r):n.set(i,[r])}return n}function Ue(e){return e.filter(t=>!!t)}var ue={passed:"passed",failed:"failed",flaky:"flaky",errored:"could not tell",skipped:"not run",scored:"scored",pending:"waiting"};function ce({status:e,score:t},n){return e==="passed"&&t&&n?.minScore===void 0?"scored":e}function Pe(e){if(e===void 0||e.length>2e3||!URL.canParse(e))return;let{protocol:t,username:n,password:r,href:i}=new URL(e);if(!(!["https:","http:"].includes(t)||n||r))return i.replace(/[\\s()<>[\\]\`\\\\|"']/g,o=>gt(o))}function ht(e){let t=Pe(e?.runUrl),n=Pe(e?.repositoryUrl)?.replace(/\\/?$/,"/");return n&&t?.startsWith(n)?t:void 0}function mt(e,{file:t,line:n}){let r=t.split("/"),i=r.every(s=>!["",".",".."].includes(s));if(!e||!i||!/^[\\da-f]{7,64}$/.test(e.commit))return;let o=r.map(s=>s.replace(/[^\\w.-]/gu,gt)).join("/");return Pe(\`\${e.repositoryUrl}/blob/\${e.commit}/\${o}#L\${n}\`)}function gt(e){return[...new TextEncoder().encode(e)].map(n=>\`%\${n.toString(16).toUpperCase().padStart(2,"0")}\`).join("")}function vt({file:e,line:t}){return\`\${e}:\${t}\`}function xt({source:e,confirmation:t}){return Ue([e!=="live"&&e,t&&"confirmation"])}var vn=/\\x1b\\[[\\d;]*m/g,xn=/[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069\\ud800-\\udfff\\ufffe\\uffff]/gu;function ke(e){return e.replace(vn,"").replace(/\\r\\n?/g,\`
\`).replace(xn,"\\uFFFD")}var yn=/(?<!\`)(\`+)(?!\`)(.+?)(?<!\`)\\1(?!\`)/gs;function yt(e){let t=[],n=0;for(let{0:r,1:i="",2:o="",index:s}of e.matchAll(yn)){let l=i.length>1?o.replace(/^ (.+) $/s,"$1"):o;t.push({text:e.slice(n,s),quoted:!1},{text:l,quoted:!0}),n=s+r.length}return[...t,{text:e.slice(n),quoted:!1}].filter(({text:r})=>r!=="")}var bt="dynobox-job-";var bn=new RegExp(String.raw\`(?<![\\w./-])(?:/[\\w.-]+){0,16}/\${bt}\\w+/work/\`,"g");function wt(e){return e.replace(bn,"./")}function Me(){return Object.fromEntries(new URLSearchParams(location.hash.slice(1)))}function ie(e){let n=Object.entries({run:Me().run,...e}).filter(r=>r[1]!==void 0);return\`#\${new URLSearchParams(n).toString()}\`}var wn={passed:"m4.9 8.3 2.2 2.2 4-4.6",failed:"m5.5 5.5 5 5m0-5-5 5",flaky:"M8 4.6v4M8 11.3v.1",errored:"M6.1 6.3a1.9 1.9 0 1 1 2.8 1.7c-.6.3-.9.6-.9 1.1M8 11.6v.1",skipped:"M5.2 8h5.6",scored:"M5.2 10.6V9M8 10.6V5.2m2.8 5.4V7.2",pending:"M8 4.8V8l2 1.4"};function E(e){return re("svg",{class:"icon",viewBox:"0 0 16 16",role:"img","aria-label":ue[e],"data-tone":e},re("circle",{cx:8,cy:8,r:8}),re("path",{d:wn[e]}))}function L(e){return yt(ke(e)).map(({text:t,quoted:n})=>n?a("code",t):t)}function ge(e){let[t="",...n]=e.trim().split(\`
\`);return[a("p",L(t)),n.length>0&&a("pre",ke(n.join(\`
\`)))]}function ee(e,t){let n=e&&mt(t,e);return e&&d(n?"a.place":"span.place",{href:n},vt(e))}function F(e,t){return d("span.badge",{"data-tone":t},e)}function T(e,t,n){return d("section",{"aria-label":e},a("div.section-head",a("h2",e),n),t)}function pe(e=[]){return e.map(t=>d("p.callout",{"data-tone":"flaky"},L(t)))}function Ce(e){let t=e.map(n=>d("th",{scope:"col"},n));return a("thead",a("tr",t))}function De(e){if(!e||e.lines.length===0)return;let{kind:t,caption:n,lines:r}=e,i=r.map(({text:o,number:s,tag:l,marked:p})=>d(p&&t!=="diff"?"div.line.marked":"div.line",{"data-sign":t==="diff"?o.charAt(0):void 0},Je(s,l,ke(t==="steps"?wt(o):o)||" ")));return a("figure.evidence",n&&a("figcaption.caption",L(n)),a("div.lines",i))}function Je(e,t,n){return[a("span.number",e!==void 0&&String(e)),a("span.tag",t),a("span.text",n)]}function ve(e){let t=a("code",e),n=d("button.small",{onclick:()=>{r()},"aria-label":"Copy the command"},"Copy");async function r(){try{await navigator.clipboard.writeText(e),n.textContent="Copied"}catch{getSelection()?.selectAllChildren(t)}}return a("div.command",a("span.muted","Reproduce"),t,n)}function K(e,t,n,r,i={shown:0}){let o=0,s=d("button.more",{onclick:()=>l(o+r*4)});function l(p){e.append(...t.slice(o,p).map(n)),i.shown=o=Math.min(p,t.length),s.textContent=\`Show more (\${(t.length-o).toLocaleString("en-US")} left)\`,s.hidden=o===t.length}return l(Math.max(r,i.shown)),s}function xe({jobs:e}){let t=n=>e.find(({status:r})=>r===n);return t("failed")??t("errored")??e[0]}function Z(e){return ie({job:xe(e)?.id})}var Sn=["failed","flaky","errored","passed","scored","skipped","pending"];function St(){return{text:"",harness:"",rows:{shown:0},failures:{shown:0}}}function Ee({text:e,tone:t,harness:n},r){if(!r||t&&r.cell.tone!==t||n&&r.harness!==n)return!1;let i=[r.name,r.config,r.harness,r.cell.change].join(" ").toLowerCase();return e.toLowerCase().split(/\\s+/).every(o=>i.includes(o))}function Tt({cases:e},t,n){let r=l=>{Object.assign(t,l,{rows:{shown:0},failures:{shown:0}}),n()},i=({target:l})=>l.value,o=[void 0,...Sn].flatMap(l=>{let p=e.filter(({cell:u})=>!l||u.tone===l).length;if(p===0&&l!==t.tone)return[];let c=d("button.chip",{id:\`tone-\${l??"all"}\`,"aria-pressed":String(l===t.tone)},l&&d("span",{"aria-hidden":"true"},E(l)),a("span.sentence",l?ue[l]:"all"),a("span.muted",String(p)));return c.addEventListener("click",()=>{for(let u of o)u.setAttribute("aria-pressed",String(u===c));r({tone:l})}),[c]}),s=[...new Set(e.map(({harness:l})=>l))];return d("div.filters",{role:"search"},d("div.chips",{role:"group","aria-label":"Result"},o),s.length>1&&d("select",{id:"harness","aria-label":"Harness",onchange:l=>r({harness:i(l)})},d("option",{value:""},"All harnesses"),s.map(l=>d("option",{value:l,selected:l===t.harness},l))),d("input",{id:"search",type:"search",value:t.text,placeholder:"Filter scenarios  ( / )","aria-label":"Filter scenarios","aria-keyshortcuts":"/",oninput:l=>r({text:i(l)})}))}function fe(e){if(e<999.5)return\`\${Math.round(e)}ms\`;if(e<9950)return\`\${Number((e/1e3).toFixed(1))}s\`;let t=Math.round(e/1e3);if(t<60)return\`\${t}s\`;let n=Math.floor(t/60);return n<60?t%60?\`\${n}m \${t%60}s\`:\`\${n}m\`:\`\${Math.floor(n/60)}h \${n%60}m\`}function ye(e){return e?e.inputTokens+e.cachedTokens+e.outputTokens:0}function de(e){let t=Number(Math.round(e).toPrecision(3)),n=Math.min(3,Math.floor(Math.log10(Math.max(1,Math.abs(t)))/3));return\`\${Number((t/1e3**n).toPrecision(3))}\${["","k","M","B"][n]}\`}function kt(e){return e>0&&e<.005?"<$0.01":\`$\${e.toFixed(2)}\`}var R=Uint8Array,j=Uint16Array,qe=Int32Array,Ge=new R([0,0,0,0,0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4,5,5,5,5,0,0,0,0]),Ke=new R([0,0,0,0,1,1,2,2,3,3,4,4,5,5,6,6,7,7,8,8,9,9,10,10,11,11,12,12,13,13,0,0]),Mt=new R([16,17,18,0,8,7,9,6,10,5,11,4,12,3,13,2,14,1,15]),Lt=function(e,t){for(var n=new j(31),r=0;r<31;++r)n[r]=t+=1<<e[r-1];for(var i=new qe(n[30]),r=1;r<30;++r)for(var o=n[r];o<n[r+1];++o)i[o]=o-n[r]<<5|r;return{b:n,r:i}},At=Lt(Ge,2),Tn=At.b,Be=At.r;Tn[28]=258,Be[258]=28;var jt=Lt(Ke,0),si=jt.b,Ct=jt.r,Ne=new j(32768);for(y=0;y<32768;++y)Y=(y&43690)>>1|(y&21845)<<1,Y=(Y&52428)>>2|(Y&13107)<<2,Y=(Y&61680)>>4|(Y&3855)<<4,Ne[y]=((Y&65280)>>8|(Y&255)<<8)>>1;var Y,y,Se=(function(e,t,n){for(var r=e.length,i=0,o=new j(t);i<r;++i)e[i]&&++o[e[i]-1];var s=new j(t);for(i=1;i<t;++i)s[i]=s[i-1]+o[i-1]<<1;var l;if(n){l=new j(1<<t);var p=15-t;for(i=0;i<r;++i)if(e[i])for(var c=i<<4|e[i],u=t-e[i],f=s[e[i]-1]++<<u,h=f|(1<<u)-1;f<=h;++f)l[Ne[f]>>p]=c}else for(l=new j(r),i=0;i<r;++i)e[i]&&(l[i]=Ne[s[e[i]-1]++]>>15-e[i]);return l}),oe=new R(288);for(y=0;y<144;++y)oe[y]=8;var y;for(y=144;y<256;++y)oe[y]=9;var y;for(y=256;y<280;++y)oe[y]=7;var y;for(y=280;y<288;++y)oe[y]=8;var y,$e=new R(32);for(y=0;y<32;++y)$e[y]=5;var y,kn=Se(oe,9,0);var Mn=Se($e,5,0);var Ot=function(e){return(e+7)/8|0},Ht=function(e,t,n){return(t==null||t<0)&&(t=0),(n==null||n>e.length)&&(n=e.length),new R(e.subarray(t,n))};var Cn=["unexpected EOF","invalid block type","invalid length/literal","invalid distance","stream finished","no stream handler",,"no callback","invalid UTF-8 data","invalid extra field","date not in range 1980-2099","filename too long","stream finishing","invalid zip data","comment too long"],he=function(e,t,n){var r=new Error(t||Cn[e]);if(r.code=e,Error.captureStackTrace&&Error.captureStackTrace(r,he),!n)throw r;return r};var X=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8},be=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8,e[r+2]|=n>>16},Fe=function(e,t){for(var n=[],r=0;r<e.length;++r)e[r]&&n.push({s:r,f:e[r]});var i=n.length,o=n.slice();if(i<=1){var s=i&&n[0].s,l=new R(s+1);return l[s]=1,{t:l,l:1}}n.sort(function(O,k){return O.f-k.f}),n.push({s:-1,f:25001});var p=n[0],c=n[1],u=0,f=1,h=2;for(n[0]={s:-1,f:p.f+c.f,l:p,r:c};f!=i-1;)p=n[n[u].f<n[h].f?u++:h++],c=n[u!=f&&n[u].f<n[h].f?u++:h++],n[f++]={s:-1,f:p.f+c.f,l:p,r:c};for(var v=o[0].s,r=1;r<i;++r)o[r].s>v&&(v=o[r].s);var m=new j(v+1),b=Ve(n[f-1],m,0);if(b>t){var r=0,w=0,S=b-t,C=1<<S;for(o.sort(function(k,x){return m[x.s]-m[k.s]||k.f-x.f});r<i;++r){var B=o[r].s;if(m[B]>t)w+=C-(1<<b-m[B]),m[B]=t;else break}for(w>>=S;w>0;){var I=o[r].s;m[I]<t?w-=1<<t-m[I]++-1:++r}for(;r>=0&&w;--r){var D=o[r].s;m[D]==t&&(--m[D],++w)}b=t}return{t:new R(m),l:b}},Ve=function(e,t,n){return e.s==-1?Math.max(Ve(e.l,t,n+1),Ve(e.r,t,n+1)):t[e.s]=n},Dt=function(e){for(var t=e.length;t&&!e[--t];);for(var n=new j(++t),r=0,i=e[0],o=1,s=function(p){n[r++]=p},l=1;l<=t;++l)if(e[l]==i&&l!=t)++o;else{if(!i&&o>2){for(;o>138;o-=138)s(32754);o>2&&(s(o>10?o-11<<5|28690:o-3<<5|12305),o=0)}else if(o>3){for(s(i),--o;o>6;o-=6)s(8304);o>2&&(s(o-3<<5|8208),o=0)}for(;o--;)s(i);o=1,i=e[l]}return{c:n.subarray(0,r),n:t}},we=function(e,t){for(var n=0,r=0;r<t.length;++r)n+=e[r]*t[r];return n},It=function(e,t,n){var r=n.length,i=Ot(t+2);e[i]=r,e[i+1]=r>>8,e[i+2]=e[i]^255,e[i+3]=e[i+1]^255;for(var o=0;o<r;++o)e[i+o+4]=n[o];return(i+4+r)*8},Et=function(e,t,n,r,i,o,s,l,p,c,u){X(t,u++,n),++i[256];for(var f=Fe(i,15),h=f.t,v=f.l,m=Fe(o,15),b=m.t,w=m.l,S=Dt(h),C=S.c,B=S.n,I=Dt(b),D=I.c,O=I.n,k=new j(19),x=0;x<C.length;++x)++k[C[x]&31];for(var x=0;x<D.length;++x)++k[D[x]&31];for(var ne=Fe(k,7),g=ne.t,G=ne.l,A=19;A>4&&!g[Mt[A-1]];--A);var ae=c+5<<3,U=we(i,oe)+we(o,$e)+s,P=we(i,h)+we(o,b)+s+14+3*A+we(k,g)+2*k[16]+3*k[17]+7*k[18];if(p>=0&&ae<=U&&ae<=P)return It(t,u,e.subarray(p,p+c));var N,$,J,_;if(X(t,u,1+(P<U)),u+=2,P<U){N=Se(h,v,0),$=h,J=Se(b,w,0),_=b;var Le=Se(g,G,0);X(t,u,B-257),X(t,u+5,O-1),X(t,u+10,A-4),u+=14;for(var x=0;x<A;++x)X(t,u+3*x,g[Mt[x]]);u+=3*A;for(var V=[C,D],me=0;me<2;++me)for(var se=V[me],x=0;x<se.length;++x){var W=se[x]&31;X(t,u,Le[W]),u+=g[W],W>15&&(X(t,u,se[x]>>5&127),u+=se[x]>>12)}}else N=kn,$=oe,J=Mn,_=$e;for(var x=0;x<l;++x){var z=r[x];if(z>255){var W=z>>18&31;be(t,u,N[W+257]),u+=$[W+257],W>7&&(X(t,u,z>>23&31),u+=Ge[W]);var le=z&31;be(t,u,J[le]),u+=_[le],le>3&&(be(t,u,z>>5&8191),u+=Ke[le])}else be(t,u,N[z]),u+=$[z]}return be(t,u,N[256]),u+$[256]},Dn=new qe([65540,131080,131088,131104,262176,1048704,1048832,2114560,2117632]),En=new R(0),$n=function(e,t,n,r,i,o){var s=o.z==null?e.length:o.z,l=new R(r+s+5*(1+Math.ceil(s/7e3))+i),p=l.subarray(r,l.length-i),c=o.l,u=(o.r||0)&7,f=o.w||0;if(t){u&&(p[0]=o.r>>3);for(var h=Dn[t-1],v=h>>13,m=h&8191,b=(1<<n)-1,w=o.p||new j(32768),S=o.h||new j(b+1),C=Math.ceil(n/3),B=2*C,I=function(Oe){return(e[Oe]^e[Oe+1]<<C^e[Oe+2]<<B)&b},D=new qe(25e3),O=new j(288),k=new j(32),x=0,ne=0,g=o.i||0,G=0,A=f;g+2<s;++g){var ae=I(g),U=g&32767,P=S[ae];if(w[U]=P,S[ae]=U,f<=g){var N=s-g;if((x>7e3||G>24576)&&(N>423||!c)){u=Et(e,p,0,D,O,k,ne,G,A,g-A,u),G=x=ne=0,A=g;for(var $=0;$<286;++$)O[$]=0;for(var $=0;$<30;++$)k[$]=0}var J=2,_=0,Le=m,V=U-P&32767;if(N>2&&ae==I(g-V))for(var me=Math.min(v,N)-1,se=Math.min(32767,g),W=Math.min(258,N);V<=se&&--Le&&U!=P;){if(e[g+J]==e[g+J-V]){for(var z=0;z<W&&e[g+z]==e[g+z-V];++z);if(z>J){if(J=z,_=V,z>me)break;for(var le=Math.min(V,z-2),it=0,$=0;$<le;++$){var Ae=g-V+$&32767,un=w[Ae],ot=Ae-un&32767;ot>it&&(it=ot,P=Ae)}}}U=P,P=w[U],V+=U-P&32767}if(_){D[G++]=268435456|Be[J]<<18|Ct[_];var at=Be[J]&31,st=Ct[_]&31;ne+=Ge[at]+Ke[st],++O[257+at],++k[st],f=g+J,++x}else D[G++]=e[g],++O[e[g]]}}for(g=Math.max(g,f);g<s;++g)D[G++]=e[g],++O[e[g]];u=Et(e,p,c,D,O,k,ne,G,A,g-A,u),c||(o.r=u&7|p[u/8|0]<<3,u-=7,o.h=S,o.p=w,o.i=g)}else{for(var cn=Math.max(s,f+c),g=f;g<cn;g+=65535){var je=g+65535;je>=s&&(p[u/8|0]=c,je=s),u=It(p,u+1,e.subarray(g,je))}o.i=s}return Ht(l,0,r+Ot(u)+i)},Rn=(function(){for(var e=new Int32Array(256),t=0;t<256;++t){for(var n=t,r=9;--r;)n=(n&1&&-306674912)^n>>>1;e[t]=n}return e})(),zn=function(){var e=-1;return{p:function(t){for(var n=e,r=0;r<t.length;++r)n=Rn[n&255^t[r]]^n>>>8;e=n},d:function(){return~e}}};var Ln=function(e,t,n,r,i){if(!i&&(i={l:1},t.dictionary)){var o=t.dictionary.subarray(-32768),s=new R(o.length+e.length);s.set(o),s.set(e,o.length),e=s,i.w=o.length}return $n(e,t.level==null?6:t.level,t.mem==null?i.l?Math.ceil(Math.max(8,Math.min(13,Math.log(e.length)))*1.5):20:12+t.mem,n,r,i)},Ze=function(e,t){var n={};for(var r in e)n[r]=e[r];for(var r in t)n[r]=t[r];return n};var M=function(e,t,n){for(;n;++t)e[t]=n,n>>>=8},te=function(e,t,n){for(;n;++t)n-=e[t]=n%256,n/=256};function An(e,t){return Ln(e,t||{},0,0)}var Ut=function(e,t,n,r){for(var i in e){var o=e[i],s=t+i,l=r;Array.isArray(o)&&(l=Ze(r,o[1]),o=o[0]),ArrayBuffer.isView(o)?n[s]=[o,l]:(n[s+="/"]=[new R(0),l],Ut(o,s,n,r))}},$t=typeof TextEncoder<"u"&&new TextEncoder,jn=typeof TextDecoder<"u"&&new TextDecoder,On=0;try{jn.decode(En,{stream:!0}),On=1}catch{}function Rt(e,t){if(t){for(var n=new R(e.length),r=0;r<e.length;++r)n[r]=e.charCodeAt(r);return n}if($t)return $t.encode(e);for(var i=e.length,o=new R(e.length+(e.length>>1)),s=0,l=function(u){o[s++]=u},r=0;r<i;++r){if(s+5>o.length){var p=new R(s+8+(i-r<<1));p.set(o),o=p}var c=e.charCodeAt(r);c<128||t?l(c):c<2048?(l(192|c>>6),l(128|c&63)):c>55295&&c<57344?(c=65536+((c&1023)<<10)|e.charCodeAt(++r)&1023,l(240|c>>18),l(128|c>>12&63),l(128|c>>6&63),l(128|c&63)):(l(224|c>>12),l(128|c>>6&63),l(128|c&63))}return Ht(o,0,s)}var Pt=function(e){var t=0;if(e)for(var n in e){var r=e[n].length;t+=r+4}return t>65535&&he(9),t},We=function(e,t,n){return Math.max(e,t,n)>4294967295?n<0?20:28:0},zt=function(e,t,n,r,i,o,s,l){var p=r.length,c=l&&l.length,u=n.extra,f=n.size;u&&u[1]&&he(9),M(e,t,s>=0?33639248:67324752),t+=4,s>=0&&(e[t++]=20,e[t++]=n.os),e[t]=20,t+=2,e[t++]=n.flag<<1|(o<0&&8),e[t++]=i&&8,e[t++]=n.compression,e[t++]=n.compression>>8;var h=new Date(n.mtime==null?Date.now():n.mtime),v=h.getFullYear()-1980;if((v<0||v>119)&&he(10),M(e,t,v<<25|h.getMonth()+1<<21|h.getDate()<<16|h.getHours()<<11|h.getMinutes()<<5|h.getSeconds()>>1),t+=4,o>=0){var m=We(f,o,s);if(m){var b=new R(m-4);u=Ze(u||{},{1:b}),te(b,0,f),te(b,8,o),s>=0&&(te(b,16,s),s=4294967295),f=o=4294967295}M(e,t,n.crc),M(e,t+4,o),M(e,t+8,f)}M(e,t+12,p),M(e,t+14,Pt(u)),t+=16,s>=0&&(M(e,t,c),M(e,t+6,n.attrs),M(e,t+10,s),t+=14),e.set(r,t),t+=p;for(var w in u){var S=u[w],C=S.length;M(e,t,+w),M(e,t+2,C),e.set(S,t+4),t+=4+C}return c&&(e.set(l,t),t+=c),t},Hn=function(e,t){return e>65535||t>4294967295?98:22},In=function(e,t,n,r,i,o){(r>65535||o>4294967295)&&(M(e,t,101075792),e[t+4]=44,e[t+12]=e[t+14]=45,te(e,t+24,r),te(e,t+32,r),te(e,t+40,i),te(e,t+48,o),M(e,t+56,117853008),te(e,t+64,t+n),e[t+72]=1,r=65535,i=o=4294967295,t+=76),M(e,t,101010256),M(e,t+8,r),M(e,t+10,r),M(e,t+12,i),M(e,t+16,o)};function Jt(e,t){t||(t={});var n=Object.create(null),r=[];Ut(e,"",n,t);var i=0,o=0;for(var s in n){var l=n[s],p=l[0],c=l[1],u=c.level==0?0:8,f=Rt(s),h=f.length,v=c.comment,m=v&&Rt(v),b=m?m.length:0,w=Pt(c.extra);h>65535&&he(11),b>65535&&he(15);var S=u?An(p,c):p,C=S.length,B=zn();B.p(p),r.push(Ze(c,{size:p.length,crc:B.d(),c:S,f,m,u:h!=s.length||m&&v.length!=b,o:i,compression:u}));var I=30+h+w+We(p.length,C,-1)+C;o+=I+46+h+w+We(p.length,C,i)+b,i+=I}for(var D=new R(o+Hn(r.length,i)),O=i,k=o-i,x=0;x<r.length;++x){var f=r[x];D.set(f.c,zt(D,f.o,f,f.f,f.u,f.c.length,-1)),i=zt(D,i,f,f.f,f.u,f.c.length,f.o,f.m)}return In(D,i,0,r.length,k,O),D}var Un={added:"passed",modified:"flaky",deleted:"failed"};function Ft({events:e}){if(e.length===0)return;let t=i=>e.findLast(o=>o.kind===i)?.number??0,n=[q(t("tool"),"step"),t("request")>0&&q(t("request"),"request")],r=a("span.muted",n.filter(Boolean).join(", "));return T("Timeline",a("ol.card.timeline",e.map(Pn)),r)}function Bt({changedFiles:e,changedCount:t}){if(t===0)return;let n=e.map(({path:r,change:i})=>a("li.row",a("span.mono",r),F(i,Un[i])));return T("Changed files",a("ul.card",n),Ye(e.length,t))}function Ye(e,t){return a("span.muted",e<t?\`the first \${e} of \${t}\`:q(t,"file"))}function Nt({title:e,steps:t,notesHtml:n}){let r=t.map(({command:o,exitCode:s,durationMs:l})=>a("li.row",a("span.mono",o),s&&F(\`exit \${s}\`,"failed"),a("span.when",fe(l)))),i=a("div.markdown");return i.innerHTML=n??"",T(e,a("div.card",a("ul",r),n&&i))}function Pn(e){let{kind:t,text:n,at:r,number:i,tag:o,outcome:s,bodies:l=[],marks:p}=e,c=a("span.when",\`\${(r/1e3).toFixed(1)}s\`);if(t==="gap")return a("li.gap",n);if(t==="user"||t==="assistant"){let h=a("span.caption.who",t==="user"?"User":"Agent");return a(\`li.message.\${t}\`,h,a("p",n),c)}let u=[Je(i,o,n),s&&F(s.text,s.bad?"flaky":void 0),c],f=l.map(h=>[a("h4.caption",h.title),a("pre",h.text)]);return a(\`li.call.\${t}\${p?".marked":""}\`,f.length>0?a("details",a("summary.step",u),a("div.bodies",f)):a("div.step",u),p?.map(h=>a("p.why",L(h))))}var Jn=2e5,Fn=new Map([["png","image/png"],["jpg","image/jpeg"],["jpeg","image/jpeg"],["gif","image/gif"],["webp","image/webp"],["svg","image/svg+xml"]]);function Wt(e,t,n){let r=Qe(e,t,n).filter(({imageType:l})=>l);if(r.length===0)return;let i=a("div.gallery"),o=K(i,r,l=>Kt(l,e),12),s=a("span.muted",q(r.length,"image"));return T("Screenshots",[i,o],s)}function qt(e,t){if(!e)return;let n=d("div.gallery",{hidden:!0});return t.detail(e).then(r=>{if(!r)return;let i=Qe(e,r,t).filter(({imageType:o})=>o);n.append(...i.slice(-3).map(o=>Kt(o,e))),n.hidden=i.length===0}),n}function Gt(e,t,n){let r=Qe(e,t,n);if(r.length===0)return;let i=d("p.footnote",{role:"status",hidden:!0}),o=u=>{i.textContent=u,i.hidden=!1},s=async u=>{let f=await u.read();f?Vt(u.path.split("/").at(-1)??"artifact",f):o(\`\${u.path}: \${Xe(e)}\`)},l=async()=>{let u=[];for(let h of r){let v=await h.read();v&&u.push([h.path.replace(/^\\/+/,""),v])}let f=t.artifactCount-u.length;f>0&&o(\`\${q(f,"file")} left out of the zip. \${Xe(e)}\`),u.length>0&&Vt("artifacts.zip",new Uint8Array(Jt(Object.fromEntries(u))))},p=u=>{let f=a("summary",a("span.mono",u.path),a("span.when",Vn(u.size))),h=a("details",f),v=async()=>h.append(a("div.preview",await _e(u,e)));h.addEventListener("toggle",()=>{v()},{once:!0});let m=\`Download \${u.path}\`;return a("li.artifact",h,d("button.small",{"aria-label":m,onclick:()=>{s(u)}},"Download"))},c=[Ye(r.length,t.artifactCount),d("button.small.open",{onclick:()=>{l()}},"Download all as zip")];return T("Artifacts",a("div.card",a("ul",r.map(p)),i),c)}function Qe(e,{artifacts:t},n){return t.map(({path:r,size:i},o)=>({path:r,size:i,imageType:Fn.get(r.split(".").at(-1)?.toLowerCase()??""),read:()=>n.file(e,{path:r,index:o})}))}function Kt(e,t){let n=a("div.frame");_e(e,t).then(i=>H(n,i));let r=a("span.place",e.path);return d("button.card.shot",{onclick:()=>{Bn(e,t)}},n,r)}async function _e(e,t){let n=await e.read();if(!n)return a("p.empty",Xe(t));if(e.imageType)return d("img",{src:await Nn(n,e.imageType),alt:e.path});let r=n.subarray(0,Jn);return r.includes(0)?a("p.empty","This file is not text. Download it to open it."):a("pre",new TextDecoder().decode(r),r.length<n.length&&\`
\\u2026 Download it for the rest.\`)}async function Bn(e,t){let n=[await _e(e,t),a("button.small","Close")],r=d("dialog",{"aria-label":e.path},n);r.addEventListener("click",()=>r.close()),r.addEventListener("close",()=>r.remove()),document.body.append(r),r.showModal()}function Nn(e,t){return new Promise(n=>{let r=new FileReader;r.onload=()=>n(r.result),r.readAsDataURL(new Blob([e],{type:t}))})}function Vt(e,t){let n=URL.createObjectURL(new Blob([t],{type:"application/octet-stream"}));d("a",{href:n,download:e}).click(),setTimeout(()=>URL.revokeObjectURL(n),6e4)}function Xe({dir:e}){return\`Not in this page. Look in \${e}/artifacts, beside report.json.\`}function Vn(e){return e<1e3?\`\${e} B\`:e<1e6?\`\${(e/1e3).toFixed(1)} kB\`:\`\${(e/1e6).toFixed(1)} MB\`}var Wn=["overall","goal","environment","service","agent"],qn=["failed","errored","skipped","passed"];function et({run:e},{testCase:t,job:n},r,i){let o=ce(n,e.gate),[s,l,p]=[a("div"),a("div"),a("div")];i.detail(n).then(f=>{if(!f){let h=a("p.card.empty",Gn(n));return H(l,T("Timeline",h))}H(s,Wt(n,f,i)),H(l,Ft(f)),H(p,Bt(f),Gt(n,f,i),f.phases.map(Nt))});let c=a("header",E(o),a("h2",t.harness,t.variant&&\` \\xB7 \${t.variant}\`),F(ue[o],o),xt(n).map(f=>F(f)),r),u=a("div.body",Kn(n),n.reason&&d("div.callout",{"data-tone":o},ge(n.reason),ee(n.location,e.origin)),pe(n.warnings),pe(n.denials),ve(t.reproduce));return d("article.panel",{"aria-label":\`\${t.harness}, run \${n.iteration}\`},a("div.card",c,u),s,a("div",Zn(n,e.origin)),a("div",n.score&&Xn(n.score,n.checks??[],e.origin)),l,p)}function Gn({source:e,status:t,dir:n}){return e==="reused"?"This pass was carried over from the baseline, so nothing ran.":t==="skipped"?"This job has not run.":n?\`The timeline is not in this page. Look in \${n}, beside report.json.\`:"No timeline was recorded."}function Kn({timing:e,usage:t,supportUsage:n,harness:r,models:i,source:o}){let s=(p,c,u)=>Zt(a("dt.caption",p),c,u&&a("span.caption",u)),l=[e&&s("Time",fe(e.totalMs),\`agent \${fe(e.agentMs)}, setup \${fe(e.setupMs)}\`),t&&ye(t)>0&&s("Tokens",de(ye(t)),\`\${de(t.inputTokens)} in, \${de(t.cachedTokens)} cached, \${de(t.outputTokens)} out\`),ye(n)>0&&s("Judges and user",de(ye(n)),"tokens"),t?.costUsd&&s("Cost",kt(t.costUsd)),i&&o!=="replayed"&&s("Model",i[0]??"",i.slice(1).join(", ")),r.version&&s("CLI",r.version)];return l.some(Boolean)&&a("dl.measures",l)}function Zt(e,t,n){return a("div",e,a("dd",a("strong",t),n))}function Zn({assertions:e},t){if(e.length===0)return;let n=({status:s})=>qn.indexOf(s),r=e.toSorted((s,l)=>n(s)-n(l)).map(s=>Yn(s,t)),i=e.filter(({status:s})=>s==="passed").length,o=a("span.muted",\`\${i} of \${e.length} passed\`);return T("Assertions",a("ul.card",r),o)}function Yn(e,t){let{status:n,label:r,message:i,location:o,evidence:s,note:l}=e,p=a(n==="failed"?"p":"p.muted",L(i)),c=a("div.finding.tight",a("div.spread",r?a("strong",r):p,ee(o,t)),r&&p,n!=="passed"&&De(s),l&&a("p.muted",L(l)));return a("li.result",E(n),c)}function Xn(e,t,n){let r=Wn.map(o=>{let s=a("span.meter",d("i",{style:\`width:\${e[o]}%\`}));return Zt(a("dt.caption.sentence",o),String(Math.round(e[o])),s)}),i=({check:o,score:s,weight:l,rationale:p,location:c})=>a("li.result",d("span.badge.mark",{"data-tone":s<4?"failed":s<7?"flaky":"passed",title:\`Weight \${l}\`},\`\${s}/10\`),a("div",a("div.spread",a("strong",o),ee(c,n)),a("p.muted",L(p))));return T("Scores",a("div.card",a("dl.measures.scores",r),a("ul",t.map(i))))}function Re({cases:e},t){for(let n of t===void 0?[]:e){let r=n.jobs.find(i=>i.id===t);if(r)return{testCase:n,job:r}}}function Xt(e,t,n,r){let{testCase:i,job:o}=t,s=Yt(e,t,({id:p})=>ie({job:p,beside:n?.job.id})),l=n&&Yt(e,n,({id:p})=>ie({job:o.id,beside:p}));return[a("nav.spread",d("a",{href:ie({}),"aria-keyshortcuts":"Escape"},"\\u2190 All results"),Qn(e,i)),a("div.spread.job-title",a("div",d("h1",{tabindex:-1},i.name),a("span.place",i.config)),_n(e,t,n)),a(n?"div.panels.two":"div.panels",et(e,t,s,r),n&&et(e,n,l,r))]}function Qn({rows:e,cases:t},n){let r=e.flatMap(o=>o.cases.flatMap(s=>t[s??-1]??[])),i=(o,s,l)=>{let p=r[r.indexOf(n)+o];return p&&d("a.button.small",{href:Z(p),"aria-keyshortcuts":l},s,a("kbd",l))};return a("div.chips",i(-1,"Previous","k"),i(1,"Next","j"))}function _n({cases:e},{testCase:t,job:n},r){let i=e.filter(c=>c!==t&&er(c,t)),o=t.jobs.find(({status:c})=>c!==n.status&&c!=="skipped"),s=(c,u,f)=>{let h=r?.testCase===c,v=ie({job:n.id,beside:h?void 0:u?.id}),m=c===t&&u?u.status:c.cell.tone;return d("a.chip",{href:v,"aria-current":h&&"true"},E(m),f,h&&a("span.muted","\\xD7"))},l=r?.testCase===t?r.job:o,p=[...i.map(c=>s(c,xe(c),c.harness===t.harness?c.variant??c.name:c.harness)),...l?[s(t,l,\`run \${l.iteration}\`)]:[]];return p.length>0&&d("div.chips",{role:"group","aria-label":"Compare"},a("span.muted","Compare with"),p)}function er(e,t){return e.family===t.family&&(e.variant===t.variant||e.harness===t.harness)}function Yt({run:e},{testCase:t,job:n},r){let i=t.jobs.map(o=>d("a.chip",{href:r(o),"aria-current":o===n&&"true",title:\`Run \${o.iteration}\`},E(ce(o,e.gate)),String(o.iteration)));return i.length>1&&d("nav.chips",{"aria-label":"Runs"},a("span.muted","Run"),i)}var Qt=10;function _t(e,t,n){let r=l=>Ee(t,e.cases[l]),i=[...e.failures.filter(l=>r(l.case)).map(l=>()=>tr(l,e,n)),...e.ungraded.filter(({affected:l})=>l.some(r)).map(l=>()=>nr(l,e))];if(i.length===0)return;let o=a("div.stack"),s=K(o,i,l=>l(),Qt,t.failures);return T("What went wrong",[o,s])}function tt(e,{run:t}){let n=({level:i,message:o,location:s})=>a("li.result",E(i==="error"?"failed":"flaky"),a("div",ge(o)),ee(s,t.origin)),r=a("ul");return a("div.card",r,K(r,e,n,Qt*2))}function tr({case:e,tone:t,facts:n,findings:r,denied:i},o,s){let l=o.cases[e];if(!l)return a("div");let p=({label:u,message:f,location:h,evidence:v,note:m})=>a("div.finding",a("div.spread",a("p",u&&a("strong",u," \\xB7 "),L(f)),ee(h,o.run.origin)),De(v),m&&a("p.muted",L(m))),c=[E(t),a("h3",l.name),a("span.muted",l.harness),n.map(u=>F(u)),d("a.open",{id:\`failure-\${e}\`,href:Z(l)},"Open timeline \\u2192")];return en(c,[r.map(p),qt(xe(l),s),pe(i),ve(l.reproduce)])}function nr(e,t){let n=e.status==="errored"&&t.cases[e.case],r=[E(e.status),a("h3",e.title),a("span.muted",e.scope),n&&d("a.open",{href:Z(n)},"Open job \\u2192")],i=a("div.finding",ge(e.reason));return en(r,[a("div.spread",i,ee(e.location,t.run.origin)),pe(e.denied),n&&ve(n.reproduce)])}function en(e,t){return a("article.card",a("header",e),a("div.body",t))}var Q={width:216,height:62},ze={x:56,y:14};function tn(e){let t=ir(e);if(t.size===0)return;let n=or(t),r=new Map;for(let[c,u]of Ie(n.keys(),f=>n.get(f)??0))u.forEach((f,h)=>r.set(f,{x:c*(Q.width+ze.x),y:h*(Q.height+ze.y)}));let i=[...t].flatMap(([c,u])=>[...u].map(f=>{let[h,v]=[r.get(f),r.get(c)];if(!h||!v)return;let[m,b]=[h.x+Q.width,h.y+Q.height/2],[w,S]=[v.x-2,v.y+Q.height/2],C=w-ze.x/2;return re("path",{d:\`M\${m} \${b}H\${w-ze.x+2}C\${C} \${b} \${C} \${S} \${w} \${S}m-5-4 5 4-5 4\`})})),o=Math.max(...[...r.values()].map(({x:c})=>c))+Q.width,s=Math.max(...[...r.values()].map(({y:c})=>c))+Q.height,l=[...r].map(([c,u])=>rr(e,c,u)),p=d("div.graph",{style:\`width:\${o}px;height:\${s}px\`},re("svg",{width:o,height:s,"aria-hidden":"true"},i),l);return T("Dependencies",a("div.card.scroll.padded",p))}function rr({rows:e,cases:t},n,{x:r,y:i}){let o=(e[n]?.cases??[]).flatMap(u=>t[u??-1]??[]),[s]=o.toSorted((u,f)=>u.rank-f.rank),l=o.map(u=>d("a",{href:Z(u),title:u.harness},E(u.cell.tone),o.length<3&&u.cell.text)),p=\`left:\${r}px;top:\${i}px;width:\${Q.width}px;height:\${Q.height}px\`,c=e[n]?.name;return d("div.node",{style:p,"data-tone":s?.cell.tone},d("strong",{title:c},c),a("div",l))}function ir({cases:e}){let t=new Map;for(let{row:n,needs:r}of e)for(let i of r)t.set(n,(t.get(n)??new Set).add(e[i]?.row??n));return t}function or(e){let t=new Map,n=r=>(t.has(r)||(t.set(r,0),t.set(r,Math.max(-1,...[...e.get(r)??[]].map(n))+1)),t.get(r)??0);for(let r of e.keys())n(r);return t}var ar=25,sr=12,lr={regressed:"failed",fixed:"passed"},ur={ArrowUp:[-1,0],ArrowDown:[1,0],ArrowLeft:[0,-1],ArrowRight:[0,1]};function nn(e,t){let n=u=>Ee(t,e.cases[u??-1]),r=e.rows.filter(({cases:u})=>u.some(n));if(r.length===0)return d("p.card.empty",{role:"status"},"No scenario matches these filters.");let i=u=>!t.harness||e.columns.length===1||e.columns[u]===t.harness,o=e.rows.some(({config:u})=>u!==e.rows[0]?.config),s=({name:u,config:f,cases:h})=>a("tr",d("th",{scope:"row"},u,o&&a("span.place",f)),h.map((v,m)=>i(m)&&a("td",v!==null&&cr(e,v)))),l=Ce(["Scenario",...e.columns.filter((u,f)=>i(f))]),p=d("tbody",{onkeydown:u=>fr(u)}),c=a("table.matrix",l,p);return a("div.card",a("div.scroll",c),K(p,r,s,ar,t.rows))}function cr(e,t){let n=e.cases[t];if(!n)return;let{tone:r,text:i,change:o,asides:s}=n.cell;return d("a.cell",{id:\`case-\${t}\`,href:Z(n),"data-tone":r},E(r),a("span.figure",i),pr(n,e),o&&F(o,lr[o]),s.length>0&&a("span.muted",s.join(", ")))}function pr({jobs:e},{run:t}){if(!(e.length<2||e.length>sr))return d("span.dots",{"aria-hidden":"true"},e.map(n=>d("i",{"data-tone":ce(n,t.gate)})))}function fr(e){let t=ur[e.key],n=e.target.closest("td"),r=n?.closest("tr");if(!t||!n||!r||e.altKey||e.metaKey)return;let{rows:i}=e.currentTarget;for(let o=1;;o++){let s=i[r.sectionRowIndex+t[0]*o]?.cells[n.cellIndex+t[1]*o];if(!s)return;let l=s.querySelector("a");if(l)return e.preventDefault(),l.focus()}}var dr=["failed","errored","passed","skipped"];function rn(e,t,n){let r=e.problems.filter(({level:p})=>p==="error"),i=e.problems.filter(({level:p})=>p==="warning"),[o,s]=[a("div"),a("div")],l=()=>{H(o,nn(e,t)),H(s,_t(e,t,n))};return l(),[gr(e),r.length>0&&T("Errors",tt(r,e)),e.cases.length>0&&d("section",{"aria-label":"Results"},Tt(e,t,l),o),tn(e),s,e.variants.rows.length>0&&T("Variants against their control",a("div.card",on(e.variants))),i.length>0&&T("Warnings",tt(i,e)),e.tables.length>0&&T("Figures",a("div.stack",e.tables.map(vr))),a("footer.caption",\`dynobox \${e.run.dynoboxVersion}\`)]}function hr(e){let t=dr.filter(i=>e[i]>0),n=t.map(i=>\`\${e[i]} \${i}\`).join(", "),r=t.map(i=>d("i",{"data-tone":i,style:\`flex-grow:\${e[i]}\`}));return d("div.tally",{role:"img","aria-label":\`Jobs: \${n}\`,title:n},r)}function mr(e){return new Date(e).toLocaleString(void 0,{dateStyle:"medium",timeStyle:"short"})}function gr({run:e,verdict:t,facts:n,notes:r,totals:i}){let o=ht(e.origin),s=[e.name,e.origin?.branch,mr(e.startedAt)].filter(Boolean);return d("div.verdict",{"data-tone":t.tone},a("p.muted",s.join(" \\xB7 "),o&&[" \\xB7 ",d("a",{href:o},"workflow run")]),a("h1",E(t.tone),a("span.sentence",L(t.text))),a("p.facts",Te("span",n)),i.total>0&&hr(i),r.length>0&&a("ul.notes",Te("li",r.map(L))))}function vr(e){let t=a("summary",a("h3",e.title),a("span.muted",q(e.rows.length,"row"))),n=\`table-\${e.title.replace(/\\W/g,"-")}\`,r=d("details.card",{id:n},t);return r.addEventListener("toggle",()=>r.append(a("div",on(e))),{once:!0}),r}function on({head:e,rows:t,note:n}){let r=a("tbody"),i=({cells:o})=>a("tr",Te("td",o));return[a("div.scroll",a("table",Ce(e),r)),K(r,t,i,50),n&&a("p.footnote",n)]}function ln(e,t,n){let r=St(),i=t,o,s=!1;function l(){let{job:u,beside:f}=Me(),h=Re(i,u);s=!h,document.title=\`\${i.run.name}: \${h?.testCase.name??i.verdict.text}\`;let v=h?Xt(i,h,Re(i,f),n):rn(i,r,n);H(e,v)}function p(){if(s&&(o=an(e)),l(),s)return o&&sn(o,e);scrollTo(0,0),e.querySelector("h1")?.focus({preventScroll:!0})}function c(u){let f=()=>{let{job:b,beside:w}=Me();return JSON.stringify([b,w].map(S=>Re(i,S)?.testCase.jobs))},h=f();if(i=u,!s&&f()===h)return;let v=an(e),m=[...e.querySelectorAll("details[id][open]")];l();for(let{id:b}of m)document.getElementById(b)?.setAttribute("open","");sn(v,e)}return{show:p,update:c}}function an(e){let t=e.querySelector(":focus"),n=t instanceof HTMLInputElement?t.selectionStart:void 0;return{top:scrollY,focusId:t?.id,caret:n}}function sn({top:e,focusId:t,caret:n},r){let i=t?r.querySelector(\`#\${t}\`):null;i?.focus({preventScroll:!0}),i instanceof HTMLInputElement&&i.setSelectionRange(n??null,n??null),scrollTo(0,e)}function rt(e){let t=document.getElementById(e)?.textContent;return t?JSON.parse(t):void 0}var nt=rt("run");if(nt){let e=new Map(nt.cases.flatMap(({jobs:n})=>n).map(({id:n},r)=>[n,r])),t=ln(dt(),nt,{detail:({id:n})=>Promise.resolve(rt(\`story-\${e.get(n)}\`)),file:({id:n},{index:r})=>{let i=rt(\`file-\${e.get(n)}-\${r}\`);return i===void 0?Promise.resolve(void 0):Promise.resolve(Uint8Array.from(atob(i),o=>o.charCodeAt(0)))}});addEventListener("hashchange",()=>t.show()),t.show()}})();
`});exports["src/report/html/report.browser.generated.js"]=()=>(l(),g(o));
