const __ownUrl = require("node:url").pathToFileURL(__filename).href;
var i=Object.defineProperty;var s=Object.getOwnPropertyDescriptor;var d=Object.getOwnPropertyNames;var p=Object.prototype.hasOwnProperty;var c=(n,e,t)=>()=>{if(t)throw t[0];try{return n&&(e=n(n=0)),e}catch(r){throw t=[r],r}};var u=(n,e)=>{for(var t in e)i(n,t,{get:e[t],enumerable:!0})},f=(n,e,t,r)=>{if(e&&typeof e=="object"||typeof e=="function")for(let a of d(e))!p.call(n,a)&&a!==t&&i(n,a,{get:()=>e[a],enumerable:!(r=s(e,a))||r.enumerable});return n};var g=n=>f(i({},"__esModule",{value:!0}),n);var o={};u(o,{default:()=>h});var h,l=c(()=>{"use strict";h=`"use strict";(()=>{function a(e,...t){return d(e,{},t)}function d(e,t,...n){let[r="div",...i]=e.split("."),o=document.createElement(r);return i.length>0&&(o.className=i.join(" ")),pt(o,t,n)}function Me(e,t){return t.map(n=>a(e,n))}function oe(e,t,...n){return pt(document.createElementNS("http://www.w3.org/2000/svg",e),t,n)}function A(e,...t){e.replaceChildren(),Oe(e,t)}function pt(e,t,n){for(let[r,i]of Object.entries(t))typeof i=="function"?e.addEventListener(r.replace(/^on/,""),i):i!==void 0&&i!==!1&&e.setAttribute(r,i===!0?"":String(i));return Oe(e,n),e}function Oe(e,t){for(let n of t)Array.isArray(n)?Oe(e,n):n&&e.append(n)}var ft=\`:root {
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
\`;var dt=\`.job-title {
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
\`;var ht=\`.verdict {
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
\`;var mt=\`.card {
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
\`;function gt(e){let t=document.documentElement,n=matchMedia("(prefers-color-scheme: dark)"),r=l=>{t.dataset.theme=l?"dark":"light",i.textContent=l?"Light theme":"Dark theme"},i=d("button.small.open",{onclick:()=>r(t.dataset.theme!=="dark")});n.addEventListener("change",({matches:l})=>r(l)),r(n.matches);let o=a("main"),s=d("a.brand",{href:"#"},a("span.logo"),"dynobox");return document.head.append(a("style",ft+mt+ht+dt)),document.body.prepend(a("header.top",a("div",s,e&&d("a",{href:"#"},e),i)),o),addEventListener("keydown",Sn),o}function Sn(e){let t=e.target instanceof Element&&e.target.matches("input, select"),n=e.ctrlKey||e.metaKey||e.altKey;if(t||n||document.querySelector("dialog[open]"))return;let r=document.querySelector(\`[aria-keyshortcuts="\${CSS.escape(e.key)}"]\`);r&&(e.preventDefault(),r.focus(),r.click())}function ae(){return Object.fromEntries(new URLSearchParams(location.hash.slice(1)))}function Z(e){let n=Object.entries({run:ae().run,...e}).filter(r=>r[1]!==void 0);return\`#\${new URLSearchParams(n).toString()}\`}function Tn(e){return String(e).replace(/\\B(?=(\\d{3})+$)/g,",")}function O(e,t,n=\`\${t}s\`){return\`\${Tn(e)} \${e===1?t:n}\`}function Ie(e,t){let n=new Map;for(let r of e){let i=t(r),o=n.get(i);o?o.push(r):n.set(i,[r])}return n}function Ue(e){return e.filter(t=>!!t)}var pe={passed:"passed",failed:"failed",flaky:"flaky",errored:"could not tell",skipped:"not run",scored:"scored",pending:"waiting"};function fe({status:e,score:t},n){return e==="passed"&&t&&n?.minScore===void 0?"scored":e}function Je(e){if(e===void 0||e.length>2e3||!URL.canParse(e))return;let{protocol:t,username:n,password:r,href:i}=new URL(e);if(!(!["https:","http:"].includes(t)||n||r))return i.replace(/[\\s()<>[\\]\`\\\\|"']/g,o=>yt(o))}function vt(e){let t=Je(e?.runUrl),n=Je(e?.repositoryUrl)?.replace(/\\/?$/,"/");return n&&t?.startsWith(n)?t:void 0}function xt(e,{file:t,line:n}){let r=t.split("/"),i=r.every(s=>!["",".",".."].includes(s));if(!e||!i||!/^[\\da-f]{7,64}$/.test(e.commit))return;let o=r.map(s=>s.replace(/[^\\w.-]/gu,yt)).join("/");return Je(\`\${e.repositoryUrl}/blob/\${e.commit}/\${o}#L\${n}\`)}function yt(e){return[...new TextEncoder().encode(e)].map(n=>\`%\${n.toString(16).toUpperCase().padStart(2,"0")}\`).join("")}function bt({file:e,line:t}){return\`\${e}:\${t}\`}function wt({source:e,confirmation:t}){return Ue([e!=="live"&&e,t&&"confirmation"])}var kn=/\\x1b\\[[\\d;]*m/g,Mn=/[\\x00-\\x08\\x0b-\\x1f\\x7f-\\x9f\\u2028-\\u202e\\u2066-\\u2069\\ud800-\\udfff\\ufffe\\uffff]/gu;function Ce(e){return e.replace(kn,"").replace(/\\r\\n?/g,\`
\`).replace(Mn,"\\uFFFD")}var Cn=/(?<!\`)(\`+)(?!\`)(.+?)(?<!\`)\\1(?!\`)/gs;function St(e){let t=[],n=0;for(let{0:r,1:i="",2:o="",index:s}of e.matchAll(Cn)){let l=i.length>1?o.replace(/^ (.+) $/s,"$1"):o;t.push({text:e.slice(n,s),quoted:!1},{text:l,quoted:!0}),n=s+r.length}return[...t,{text:e.slice(n),quoted:!1}].filter(({text:r})=>r!=="")}var Tt="dynobox-job-";var Dn=new RegExp(String.raw\`(?<![\\w./-])(?:/[\\w.-]+){0,16}/\${Tt}\\w+/work/\`,"g");function kt(e){return e.replace(Dn,"./")}var En={passed:"m4.9 8.3 2.2 2.2 4-4.6",failed:"m5.5 5.5 5 5m0-5-5 5",flaky:"M8 4.6v4M8 11.3v.1",errored:"M6.1 6.3a1.9 1.9 0 1 1 2.8 1.7c-.6.3-.9.6-.9 1.1M8 11.6v.1",skipped:"M5.2 8h5.6",scored:"M5.2 10.6V9M8 10.6V5.2m2.8 5.4V7.2",pending:"M8 4.8V8l2 1.4"};function T(e){return oe("svg",{class:"icon",viewBox:"0 0 16 16",role:"img","aria-label":pe[e],"data-tone":e},oe("circle",{cx:8,cy:8,r:8}),oe("path",{d:En[e]}))}function R(e){return St(Ce(e)).map(({text:t,quoted:n})=>n?a("code",t):t)}function xe(e){let[t="",...n]=e.trim().split(\`
\`);return[a("p",R(t)),n.length>0&&a("pre",Ce(n.join(\`
\`)))]}function ne(e,t){let n=e&&xt(t,e);return e&&d(n?"a.place":"span.place",{href:n},bt(e))}function B(e,t){return d("span.badge",{"data-tone":t},e)}function k(e,t,n){return d("section",{"aria-label":e},a("div.section-head",a("h2",e),n),t)}function de(e=[]){return e.map(t=>d("p.callout",{"data-tone":"flaky"},R(t)))}function De(e){let t=e.map(n=>d("th",{scope:"col"},n));return a("thead",a("tr",t))}function Ee(e){if(!e||e.lines.length===0)return;let{kind:t,caption:n,lines:r}=e,i=r.map(({text:o,number:s,tag:l,marked:p})=>d(p&&t!=="diff"?"div.line.marked":"div.line",{"data-sign":t==="diff"?o.charAt(0):void 0},Fe(s,l,Ce(t==="steps"?kt(o):o)||" ")));return a("figure.evidence",n&&a("figcaption.caption",R(n)),a("div.lines",i))}function Fe(e,t,n){return[a("span.number",e!==void 0&&String(e)),a("span.tag",t),a("span.text",n)]}function ye(e){let t=a("code",e),n=d("button.small",{onclick:()=>{r()},"aria-label":"Copy the command"},"Copy");async function r(){try{await navigator.clipboard.writeText(e),n.textContent="Copied"}catch{getSelection()?.selectAllChildren(t)}}return a("div.command",a("span.muted","Reproduce"),t,n)}function Y(e,t,n,r,i={shown:0}){let o=0,s=d("button.more",{onclick:()=>l(o+r*4)});function l(p){e.append(...t.slice(o,p).map(n)),i.shown=o=Math.min(p,t.length),s.textContent=\`Show more (\${(t.length-o).toLocaleString("en-US")} left)\`,s.hidden=o===t.length}return l(Math.max(r,i.shown)),s}function be({jobs:e}){let t=n=>e.find(({status:r})=>r===n);return t("failed")??t("errored")??e[0]}function X(e){return Z({job:be(e)?.id})}var Rn=["failed","flaky","errored","passed","scored","skipped","pending"];function Mt(){return{text:"",harness:"",rows:{shown:0},failures:{shown:0}}}function Re({text:e,tone:t,harness:n},r){if(!r||t&&r.cell.tone!==t||n&&r.harness!==n)return!1;let i=[r.name,r.config,r.harness,r.cell.change].join(" ").toLowerCase();return e.toLowerCase().split(/\\s+/).every(o=>i.includes(o))}function Ct({cases:e},t,n){let r=l=>{Object.assign(t,l,{rows:{shown:0},failures:{shown:0}}),n()},i=({target:l})=>l.value,o=[void 0,...Rn].flatMap(l=>{let p=e.filter(({cell:u})=>!l||u.tone===l).length;if(p===0&&l!==t.tone)return[];let c=d("button.chip",{id:\`tone-\${l??"all"}\`,"aria-pressed":String(l===t.tone)},l&&d("span",{"aria-hidden":"true"},T(l)),a("span.sentence",l?pe[l]:"all"),a("span.muted",String(p)));return c.addEventListener("click",()=>{for(let u of o)u.setAttribute("aria-pressed",String(u===c));r({tone:l})}),[c]}),s=[...new Set(e.map(({harness:l})=>l))];return d("div.filters",{role:"search"},d("div.chips",{role:"group","aria-label":"Result"},o),s.length>1&&d("select",{id:"harness","aria-label":"Harness",onchange:l=>r({harness:i(l)})},d("option",{value:""},"All harnesses"),s.map(l=>d("option",{value:l,selected:l===t.harness},l))),d("input",{id:"search",type:"search",value:t.text,placeholder:"Filter scenarios  ( / )","aria-label":"Filter scenarios","aria-keyshortcuts":"/",oninput:l=>r({text:i(l)})}))}function he(e){if(e<999.5)return\`\${Math.round(e)}ms\`;if(e<9950)return\`\${Number((e/1e3).toFixed(1))}s\`;let t=Math.round(e/1e3);if(t<60)return\`\${t}s\`;let n=Math.floor(t/60);return n<60?t%60?\`\${n}m \${t%60}s\`:\`\${n}m\`:\`\${Math.floor(n/60)}h \${n%60}m\`}function we(e){return e?e.inputTokens+e.cachedTokens+e.outputTokens:0}function me(e){let t=Number(Math.round(e).toPrecision(3)),n=Math.min(3,Math.floor(Math.log10(Math.max(1,Math.abs(t)))/3));return\`\${Number((t/1e3**n).toPrecision(3))}\${["","k","M","B"][n]}\`}function Dt(e){return e>0&&e<.005?"<$0.01":\`$\${e.toFixed(2)}\`}var L=Uint8Array,P=Uint16Array,Ge=Int32Array,Ke=new L([0,0,0,0,0,0,0,0,1,1,1,1,2,2,2,2,3,3,3,3,4,4,4,4,5,5,5,5,0,0,0,0]),Ze=new L([0,0,0,0,1,1,2,2,3,3,4,4,5,5,6,6,7,7,8,8,9,9,10,10,11,11,12,12,13,13,0,0]),Et=new L([16,17,18,0,8,7,9,6,10,5,11,4,12,3,13,2,14,1,15]),Pt=function(e,t){for(var n=new P(31),r=0;r<31;++r)n[r]=t+=1<<e[r-1];for(var i=new Ge(n[30]),r=1;r<30;++r)for(var o=n[r];o<n[r+1];++o)i[o]=o-n[r]<<5|r;return{b:n,r:i}},Ht=Pt(Ke,2),$n=Ht.b,Ne=Ht.r;$n[28]=258,Ne[258]=28;var Ot=Pt(Ze,0),gi=Ot.b,Rt=Ot.r,Ve=new P(32768);for(y=0;y<32768;++y)Q=(y&43690)>>1|(y&21845)<<1,Q=(Q&52428)>>2|(Q&13107)<<2,Q=(Q&61680)>>4|(Q&3855)<<4,Ve[y]=((Q&65280)>>8|(Q&255)<<8)>>1;var Q,y,ke=(function(e,t,n){for(var r=e.length,i=0,o=new P(t);i<r;++i)e[i]&&++o[e[i]-1];var s=new P(t);for(i=1;i<t;++i)s[i]=s[i-1]+o[i-1]<<1;var l;if(n){l=new P(1<<t);var p=15-t;for(i=0;i<r;++i)if(e[i])for(var c=i<<4|e[i],u=t-e[i],f=s[e[i]-1]++<<u,h=f|(1<<u)-1;f<=h;++f)l[Ve[f]>>p]=c}else for(l=new P(r),i=0;i<r;++i)e[i]&&(l[i]=Ve[s[e[i]-1]++]>>15-e[i]);return l}),se=new L(288);for(y=0;y<144;++y)se[y]=8;var y;for(y=144;y<256;++y)se[y]=9;var y;for(y=256;y<280;++y)se[y]=7;var y;for(y=280;y<288;++y)se[y]=8;var y,$e=new L(32);for(y=0;y<32;++y)$e[y]=5;var y,Ln=ke(se,9,0);var zn=ke($e,5,0);var It=function(e){return(e+7)/8|0},Ut=function(e,t,n){return(t==null||t<0)&&(t=0),(n==null||n>e.length)&&(n=e.length),new L(e.subarray(t,n))};var An=["unexpected EOF","invalid block type","invalid length/literal","invalid distance","stream finished","no stream handler",,"no callback","invalid UTF-8 data","invalid extra field","date not in range 1980-2099","filename too long","stream finishing","invalid zip data","comment too long"],ge=function(e,t,n){var r=new Error(t||An[e]);if(r.code=e,Error.captureStackTrace&&Error.captureStackTrace(r,ge),!n)throw r;return r};var _=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8},Se=function(e,t,n){n<<=t&7;var r=t/8|0;e[r]|=n,e[r+1]|=n>>8,e[r+2]|=n>>16},Be=function(e,t){for(var n=[],r=0;r<e.length;++r)e[r]&&n.push({s:r,f:e[r]});var i=n.length,o=n.slice();if(i<=1){var s=i&&n[0].s,l=new L(s+1);return l[s]=1,{t:l,l:1}}n.sort(function(H,M){return H.f-M.f}),n.push({s:-1,f:25001});var p=n[0],c=n[1],u=0,f=1,h=2;for(n[0]={s:-1,f:p.f+c.f,l:p,r:c};f!=i-1;)p=n[n[u].f<n[h].f?u++:h++],c=n[u!=f&&n[u].f<n[h].f?u++:h++],n[f++]={s:-1,f:p.f+c.f,l:p,r:c};for(var v=o[0].s,r=1;r<i;++r)o[r].s>v&&(v=o[r].s);var m=new P(v+1),b=We(n[f-1],m,0);if(b>t){var r=0,w=0,S=b-t,D=1<<S;for(o.sort(function(M,x){return m[x.s]-m[M.s]||M.f-x.f});r<i;++r){var N=o[r].s;if(m[N]>t)w+=D-(1<<b-m[N]),m[N]=t;else break}for(w>>=S;w>0;){var I=o[r].s;m[I]<t?w-=1<<t-m[I]++-1:++r}for(;r>=0&&w;--r){var E=o[r].s;m[E]==t&&(--m[E],++w)}b=t}return{t:new L(m),l:b}},We=function(e,t,n){return e.s==-1?Math.max(We(e.l,t,n+1),We(e.r,t,n+1)):t[e.s]=n},$t=function(e){for(var t=e.length;t&&!e[--t];);for(var n=new P(++t),r=0,i=e[0],o=1,s=function(p){n[r++]=p},l=1;l<=t;++l)if(e[l]==i&&l!=t)++o;else{if(!i&&o>2){for(;o>138;o-=138)s(32754);o>2&&(s(o>10?o-11<<5|28690:o-3<<5|12305),o=0)}else if(o>3){for(s(i),--o;o>6;o-=6)s(8304);o>2&&(s(o-3<<5|8208),o=0)}for(;o--;)s(i);o=1,i=e[l]}return{c:n.subarray(0,r),n:t}},Te=function(e,t){for(var n=0,r=0;r<t.length;++r)n+=e[r]*t[r];return n},Jt=function(e,t,n){var r=n.length,i=It(t+2);e[i]=r,e[i+1]=r>>8,e[i+2]=e[i]^255,e[i+3]=e[i+1]^255;for(var o=0;o<r;++o)e[i+o+4]=n[o];return(i+4+r)*8},Lt=function(e,t,n,r,i,o,s,l,p,c,u){_(t,u++,n),++i[256];for(var f=Be(i,15),h=f.t,v=f.l,m=Be(o,15),b=m.t,w=m.l,S=$t(h),D=S.c,N=S.n,I=$t(b),E=I.c,H=I.n,M=new P(19),x=0;x<D.length;++x)++M[D[x]&31];for(var x=0;x<E.length;++x)++M[E[x]&31];for(var ie=Be(M,7),g=ie.t,K=ie.l,j=19;j>4&&!g[Et[j-1]];--j);var le=c+5<<3,U=Te(i,se)+Te(o,$e)+s,J=Te(i,h)+Te(o,b)+s+14+3*j+Te(M,g)+2*M[16]+3*M[17]+7*M[18];if(p>=0&&le<=U&&le<=J)return Jt(t,u,e.subarray(p,p+c));var V,$,F,te;if(_(t,u,1+(J<U)),u+=2,J<U){V=ke(h,v,0),$=h,F=ke(b,w,0),te=b;var Ae=ke(g,K,0);_(t,u,N-257),_(t,u+5,H-1),_(t,u+10,j-4),u+=14;for(var x=0;x<j;++x)_(t,u+3*x,g[Et[x]]);u+=3*j;for(var W=[D,E],ve=0;ve<2;++ve)for(var ue=W[ve],x=0;x<ue.length;++x){var q=ue[x]&31;_(t,u,Ae[q]),u+=g[q],q>15&&(_(t,u,ue[x]>>5&127),u+=ue[x]>>12)}}else V=Ln,$=se,F=zn,te=$e;for(var x=0;x<l;++x){var z=r[x];if(z>255){var q=z>>18&31;Se(t,u,V[q+257]),u+=$[q+257],q>7&&(_(t,u,z>>23&31),u+=Ke[q]);var ce=z&31;Se(t,u,F[ce]),u+=te[ce],ce>3&&(Se(t,u,z>>5&8191),u+=Ze[ce])}else Se(t,u,V[z]),u+=$[z]}return Se(t,u,V[256]),u+$[256]},jn=new Ge([65540,131080,131088,131104,262176,1048704,1048832,2114560,2117632]),Pn=new L(0),Hn=function(e,t,n,r,i,o){var s=o.z==null?e.length:o.z,l=new L(r+s+5*(1+Math.ceil(s/7e3))+i),p=l.subarray(r,l.length-i),c=o.l,u=(o.r||0)&7,f=o.w||0;if(t){u&&(p[0]=o.r>>3);for(var h=jn[t-1],v=h>>13,m=h&8191,b=(1<<n)-1,w=o.p||new P(32768),S=o.h||new P(b+1),D=Math.ceil(n/3),N=2*D,I=function(He){return(e[He]^e[He+1]<<D^e[He+2]<<N)&b},E=new Ge(25e3),H=new P(288),M=new P(32),x=0,ie=0,g=o.i||0,K=0,j=f;g+2<s;++g){var le=I(g),U=g&32767,J=S[le];if(w[U]=J,S[le]=U,f<=g){var V=s-g;if((x>7e3||K>24576)&&(V>423||!c)){u=Lt(e,p,0,E,H,M,ie,K,j,g-j,u),K=x=ie=0,j=g;for(var $=0;$<286;++$)H[$]=0;for(var $=0;$<30;++$)M[$]=0}var F=2,te=0,Ae=m,W=U-J&32767;if(V>2&&le==I(g-W))for(var ve=Math.min(v,V)-1,ue=Math.min(32767,g),q=Math.min(258,V);W<=ue&&--Ae&&U!=J;){if(e[g+F]==e[g+F-W]){for(var z=0;z<q&&e[g+z]==e[g+z-W];++z);if(z>F){if(F=z,te=W,z>ve)break;for(var ce=Math.min(W,z-2),st=0,$=0;$<ce;++$){var je=g-W+$&32767,gn=w[je],lt=je-gn&32767;lt>st&&(st=lt,J=je)}}}U=J,J=w[U],W+=U-J&32767}if(te){E[K++]=268435456|Ne[F]<<18|Rt[te];var ut=Ne[F]&31,ct=Rt[te]&31;ie+=Ke[ut]+Ze[ct],++H[257+ut],++M[ct],f=g+F,++x}else E[K++]=e[g],++H[e[g]]}}for(g=Math.max(g,f);g<s;++g)E[K++]=e[g],++H[e[g]];u=Lt(e,p,c,E,H,M,ie,K,j,g-j,u),c||(o.r=u&7|p[u/8|0]<<3,u-=7,o.h=S,o.p=w,o.i=g)}else{for(var vn=Math.max(s,f+c),g=f;g<vn;g+=65535){var Pe=g+65535;Pe>=s&&(p[u/8|0]=c,Pe=s),u=Jt(p,u+1,e.subarray(g,Pe))}o.i=s}return Ut(l,0,r+It(u)+i)},On=(function(){for(var e=new Int32Array(256),t=0;t<256;++t){for(var n=t,r=9;--r;)n=(n&1&&-306674912)^n>>>1;e[t]=n}return e})(),In=function(){var e=-1;return{p:function(t){for(var n=e,r=0;r<t.length;++r)n=On[n&255^t[r]]^n>>>8;e=n},d:function(){return~e}}};var Un=function(e,t,n,r,i){if(!i&&(i={l:1},t.dictionary)){var o=t.dictionary.subarray(-32768),s=new L(o.length+e.length);s.set(o),s.set(e,o.length),e=s,i.w=o.length}return Hn(e,t.level==null?6:t.level,t.mem==null?i.l?Math.ceil(Math.max(8,Math.min(13,Math.log(e.length)))*1.5):20:12+t.mem,n,r,i)},Ye=function(e,t){var n={};for(var r in e)n[r]=e[r];for(var r in t)n[r]=t[r];return n};var C=function(e,t,n){for(;n;++t)e[t]=n,n>>>=8},re=function(e,t,n){for(;n;++t)n-=e[t]=n%256,n/=256};function Jn(e,t){return Un(e,t||{},0,0)}var Ft=function(e,t,n,r){for(var i in e){var o=e[i],s=t+i,l=r;Array.isArray(o)&&(l=Ye(r,o[1]),o=o[0]),ArrayBuffer.isView(o)?n[s]=[o,l]:(n[s+="/"]=[new L(0),l],Ft(o,s,n,r))}},zt=typeof TextEncoder<"u"&&new TextEncoder,Fn=typeof TextDecoder<"u"&&new TextDecoder,Bn=0;try{Fn.decode(Pn,{stream:!0}),Bn=1}catch{}function At(e,t){if(t){for(var n=new L(e.length),r=0;r<e.length;++r)n[r]=e.charCodeAt(r);return n}if(zt)return zt.encode(e);for(var i=e.length,o=new L(e.length+(e.length>>1)),s=0,l=function(u){o[s++]=u},r=0;r<i;++r){if(s+5>o.length){var p=new L(s+8+(i-r<<1));p.set(o),o=p}var c=e.charCodeAt(r);c<128||t?l(c):c<2048?(l(192|c>>6),l(128|c&63)):c>55295&&c<57344?(c=65536+((c&1023)<<10)|e.charCodeAt(++r)&1023,l(240|c>>18),l(128|c>>12&63),l(128|c>>6&63),l(128|c&63)):(l(224|c>>12),l(128|c>>6&63),l(128|c&63))}return Ut(o,0,s)}var Bt=function(e){var t=0;if(e)for(var n in e){var r=e[n].length;t+=r+4}return t>65535&&ge(9),t},qe=function(e,t,n){return Math.max(e,t,n)>4294967295?n<0?20:28:0},jt=function(e,t,n,r,i,o,s,l){var p=r.length,c=l&&l.length,u=n.extra,f=n.size;u&&u[1]&&ge(9),C(e,t,s>=0?33639248:67324752),t+=4,s>=0&&(e[t++]=20,e[t++]=n.os),e[t]=20,t+=2,e[t++]=n.flag<<1|(o<0&&8),e[t++]=i&&8,e[t++]=n.compression,e[t++]=n.compression>>8;var h=new Date(n.mtime==null?Date.now():n.mtime),v=h.getFullYear()-1980;if((v<0||v>119)&&ge(10),C(e,t,v<<25|h.getMonth()+1<<21|h.getDate()<<16|h.getHours()<<11|h.getMinutes()<<5|h.getSeconds()>>1),t+=4,o>=0){var m=qe(f,o,s);if(m){var b=new L(m-4);u=Ye(u||{},{1:b}),re(b,0,f),re(b,8,o),s>=0&&(re(b,16,s),s=4294967295),f=o=4294967295}C(e,t,n.crc),C(e,t+4,o),C(e,t+8,f)}C(e,t+12,p),C(e,t+14,Bt(u)),t+=16,s>=0&&(C(e,t,c),C(e,t+6,n.attrs),C(e,t+10,s),t+=14),e.set(r,t),t+=p;for(var w in u){var S=u[w],D=S.length;C(e,t,+w),C(e,t+2,D),e.set(S,t+4),t+=4+D}return c&&(e.set(l,t),t+=c),t},Nn=function(e,t){return e>65535||t>4294967295?98:22},Vn=function(e,t,n,r,i,o){(r>65535||o>4294967295)&&(C(e,t,101075792),e[t+4]=44,e[t+12]=e[t+14]=45,re(e,t+24,r),re(e,t+32,r),re(e,t+40,i),re(e,t+48,o),C(e,t+56,117853008),re(e,t+64,t+n),e[t+72]=1,r=65535,i=o=4294967295,t+=76),C(e,t,101010256),C(e,t+8,r),C(e,t+10,r),C(e,t+12,i),C(e,t+16,o)};function Nt(e,t){t||(t={});var n=Object.create(null),r=[];Ft(e,"",n,t);var i=0,o=0;for(var s in n){var l=n[s],p=l[0],c=l[1],u=c.level==0?0:8,f=At(s),h=f.length,v=c.comment,m=v&&At(v),b=m?m.length:0,w=Bt(c.extra);h>65535&&ge(11),b>65535&&ge(15);var S=u?Jn(p,c):p,D=S.length,N=In();N.p(p),r.push(Ye(c,{size:p.length,crc:N.d(),c:S,f,m,u:h!=s.length||m&&v.length!=b,o:i,compression:u}));var I=30+h+w+qe(p.length,D,-1)+D;o+=I+46+h+w+qe(p.length,D,i)+b,i+=I}for(var E=new L(o+Nn(r.length,i)),H=i,M=o-i,x=0;x<r.length;++x){var f=r[x];E.set(f.c,jt(E,f.o,f,f.f,f.u,f.c.length,-1)),i=jt(E,i,f,f.f,f.u,f.c.length,f.o,f.m)}return Vn(E,i,0,r.length,M,H),E}var Wn={added:"passed",modified:"flaky",deleted:"failed"};function Vt({events:e}){if(e.length===0)return;let t=i=>e.findLast(o=>o.kind===i)?.number??0,n=[O(t("tool"),"step"),t("request")>0&&O(t("request"),"request")],r=a("span.muted",n.filter(Boolean).join(", "));return k("Timeline",a("ol.card.timeline",e.map(qn)),r)}function Wt({changedFiles:e,changedCount:t}){if(t===0)return;let n=e.map(({path:r,change:i})=>a("li.row",a("span.mono",r),B(i,Wn[i])));return k("Changed files",a("ul.card",n),Xe(e.length,t))}function Xe(e,t){return a("span.muted",e<t?\`the first \${e} of \${t}\`:O(t,"file"))}function qt({title:e,steps:t,notesHtml:n}){let r=t.map(({command:o,exitCode:s,durationMs:l})=>a("li.row",a("span.mono",o),s&&B(\`exit \${s}\`,"failed"),a("span.when",he(l)))),i=a("div.markdown");return i.innerHTML=n??"",k(e,a("div.card",a("ul",r),n&&i))}function qn(e){let{kind:t,text:n,at:r,number:i,tag:o,outcome:s,bodies:l=[],marks:p}=e,c=a("span.when",\`\${(r/1e3).toFixed(1)}s\`);if(t==="gap")return a("li.gap",n);if(t==="user"||t==="assistant"){let h=a("span.caption.who",t==="user"?"User":"Agent");return a(\`li.message.\${t}\`,h,a("p",n),c)}let u=[Fe(i,o,n),s&&B(s.text,s.bad?"flaky":void 0),c],f=l.map(h=>[a("h4.caption",h.title),a("pre",h.text)]);return a(\`li.call.\${t}\${p?".marked":""}\`,f.length>0?a("details",a("summary.step",u),a("div.bodies",f)):a("div.step",u),p?.map(h=>a("p.why",R(h))))}var Gn=2e5,Kn=new Map([["png","image/png"],["jpg","image/jpeg"],["jpeg","image/jpeg"],["gif","image/gif"],["webp","image/webp"],["svg","image/svg+xml"]]);function Kt(e,t,n){let r=_e(e,t,n).filter(({imageType:l})=>l);if(r.length===0)return;let i=a("div.gallery"),o=Y(i,r,l=>Xt(l,e),12),s=a("span.muted",O(r.length,"image"));return k("Screenshots",[i,o],s)}function Zt(e,t){if(!e)return;let n=d("div.gallery",{hidden:!0});return t.detail(e).then(r=>{if(!r)return;let i=_e(e,r,t).filter(({imageType:o})=>o);n.append(...i.slice(-3).map(o=>Xt(o,e))),n.hidden=i.length===0}),n}function Yt(e,t,n){let r=_e(e,t,n);if(r.length===0)return;let i=d("p.footnote",{role:"status",hidden:!0}),o=u=>{i.textContent=u,i.hidden=!1},s=async u=>{let f=await u.read();f?Gt(u.path.split("/").at(-1)??"artifact",f):o(\`\${u.path}: \${Qe(e)}\`)},l=async()=>{let u=[];for(let h of r){let v=await h.read();v&&u.push([h.path.replace(/^\\/+/,""),v])}let f=t.artifactCount-u.length;f>0&&o(\`\${O(f,"file")} left out of the zip. \${Qe(e)}\`),u.length>0&&Gt("artifacts.zip",new Uint8Array(Nt(Object.fromEntries(u))))},p=u=>{let f=a("summary",a("span.mono",u.path),a("span.when",Xn(u.size))),h=a("details",f),v=async()=>h.append(a("div.preview",await et(u,e)));h.addEventListener("toggle",()=>{v()},{once:!0});let m=\`Download \${u.path}\`;return a("li.artifact",h,d("button.small",{"aria-label":m,onclick:()=>{s(u)}},"Download"))},c=[Xe(r.length,t.artifactCount),d("button.small.open",{onclick:()=>{l()}},"Download all as zip")];return k("Artifacts",a("div.card",a("ul",r.map(p)),i),c)}function _e(e,{artifacts:t},n){return t.map(({path:r,size:i},o)=>({path:r,size:i,imageType:Kn.get(r.split(".").at(-1)?.toLowerCase()??""),read:()=>n.file(e,{path:r,index:o})}))}function Xt(e,t){let n=a("div.frame");et(e,t).then(i=>A(n,i));let r=a("span.place",e.path);return d("button.card.shot",{onclick:()=>{Zn(e,t)}},n,r)}async function et(e,t){let n=await e.read();if(!n)return a("p.empty",Qe(t));if(e.imageType)return d("img",{src:await Yn(n,e.imageType),alt:e.path});let r=n.subarray(0,Gn);return r.includes(0)?a("p.empty","This file is not text. Download it to open it."):a("pre",new TextDecoder().decode(r),r.length<n.length&&\`
\\u2026 Download it for the rest.\`)}async function Zn(e,t){let n=[await et(e,t),a("button.small","Close")],r=d("dialog",{"aria-label":e.path},n);r.addEventListener("click",()=>r.close()),r.addEventListener("close",()=>r.remove()),document.body.append(r),r.showModal()}function Yn(e,t){return new Promise(n=>{let r=new FileReader;r.onload=()=>n(r.result),r.readAsDataURL(new Blob([e],{type:t}))})}function Gt(e,t){let n=URL.createObjectURL(new Blob([t],{type:"application/octet-stream"}));d("a",{href:n,download:e}).click(),setTimeout(()=>URL.revokeObjectURL(n),6e4)}function Qe({dir:e}){return\`Not in this page. Look in \${e}/artifacts, beside report.json.\`}function Xn(e){return e<1e3?\`\${e} B\`:e<1e6?\`\${(e/1e3).toFixed(1)} kB\`:\`\${(e/1e6).toFixed(1)} MB\`}var Qn=["overall","goal","environment","service","agent"],_n=["failed","errored","skipped","passed"];function tt({run:e},{testCase:t,job:n},r,i){let o=fe(n,e.gate),[s,l,p]=[a("div"),a("div"),a("div")];i.detail(n).then(f=>{if(!f){let h=a("p.card.empty",er(n));return A(l,k("Timeline",h))}A(s,Kt(n,f,i)),A(l,Vt(f)),A(p,Wt(f),Yt(n,f,i),f.phases.map(qt))});let c=a("header",T(o),a("h2",t.harness,t.variant&&\` \\xB7 \${t.variant}\`),B(pe[o],o),wt(n).map(f=>B(f)),r),u=a("div.body",tr(n),n.reason&&d("div.callout",{"data-tone":o},xe(n.reason),ne(n.location,e.origin)),de(n.warnings),de(n.denials),ye(t.reproduce));return d("article.panel",{"aria-label":\`\${t.harness}, run \${n.iteration}\`},a("div.card",c,u),s,a("div",nr(n,e.origin)),a("div",n.score&&ir(n.score,n.checks??[],e.origin)),l,p)}function er({source:e,status:t,dir:n}){return e==="reused"?"This pass was carried over from the baseline, so nothing ran.":t==="skipped"?"This job has not run.":n?\`The timeline is not in this page. Look in \${n}, beside report.json.\`:"No timeline was recorded."}function tr({timing:e,usage:t,supportUsage:n,harness:r,models:i,source:o}){let s=(p,c,u)=>Qt(a("dt.caption",p),c,u&&a("span.caption",u)),l=[e&&s("Time",he(e.totalMs),\`agent \${he(e.agentMs)}, setup \${he(e.setupMs)}\`),t&&we(t)>0&&s("Tokens",me(we(t)),\`\${me(t.inputTokens)} in, \${me(t.cachedTokens)} cached, \${me(t.outputTokens)} out\`),we(n)>0&&s("Judges and user",me(we(n)),"tokens"),t?.costUsd&&s("Cost",Dt(t.costUsd)),i&&o!=="replayed"&&s("Model",i[0]??"",i.slice(1).join(", ")),r.version&&s("CLI",r.version)];return l.some(Boolean)&&a("dl.measures",l)}function Qt(e,t,n){return a("div",e,a("dd",a("strong",t),n))}function nr({assertions:e},t){if(e.length===0)return;let n=({status:s})=>_n.indexOf(s),r=e.toSorted((s,l)=>n(s)-n(l)).map(s=>rr(s,t)),i=e.filter(({status:s})=>s==="passed").length,o=a("span.muted",\`\${i} of \${e.length} passed\`);return k("Assertions",a("ul.card",r),o)}function rr(e,t){let{status:n,label:r,message:i,location:o,evidence:s,note:l}=e,p=a(n==="failed"?"p":"p.muted",R(i)),c=a("div.finding.tight",a("div.spread",r?a("strong",r):p,ne(o,t)),r&&p,n!=="passed"&&Ee(s),l&&a("p.muted",R(l)));return a("li.result",T(n),c)}function ir(e,t,n){let r=Qn.map(o=>{let s=a("span.meter",d("i",{style:\`width:\${e[o]}%\`}));return Qt(a("dt.caption.sentence",o),String(Math.round(e[o])),s)}),i=({check:o,score:s,weight:l,rationale:p,location:c})=>a("li.result",d("span.badge.mark",{"data-tone":s<4?"failed":s<7?"flaky":"passed",title:\`Weight \${l}\`},\`\${s}/10\`),a("div",a("div.spread",a("strong",o),ne(c,n)),a("p.muted",R(p))));return k("Scores",a("div.card",a("dl.measures.scores",r),a("ul",t.map(i))))}function Le({cases:e},t){for(let n of t===void 0?[]:e){let r=n.jobs.find(i=>i.id===t);if(r)return{testCase:n,job:r}}}function en(e,t,n,r){let{testCase:i,job:o}=t,s=_t(e,t,({id:p})=>Z({job:p,beside:n?.job.id})),l=n&&_t(e,n,({id:p})=>Z({job:o.id,beside:p}));return[a("nav.spread",d("a",{href:Z({}),"aria-keyshortcuts":"Escape"},"\\u2190 All results"),or(e,i)),a("div.spread.job-title",a("div",d("h1",{tabindex:-1},i.name),a("span.place",i.config)),ar(e,t,n)),a(n?"div.panels.two":"div.panels",tt(e,t,s,r),n&&tt(e,n,l,r))]}function or({rows:e,cases:t},n){let r=e.flatMap(o=>o.cases.flatMap(s=>t[s??-1]??[])),i=(o,s,l)=>{let p=r[r.indexOf(n)+o];return p&&d("a.button.small",{href:X(p),"aria-keyshortcuts":l},s,a("kbd",l))};return a("div.chips",i(-1,"Previous","k"),i(1,"Next","j"))}function ar({cases:e},{testCase:t,job:n},r){let i=e.filter(c=>c!==t&&sr(c,t)),o=t.jobs.find(({status:c})=>c!==n.status&&c!=="skipped"),s=(c,u,f)=>{let h=r?.testCase===c,v=Z({job:n.id,beside:h?void 0:u?.id}),m=c===t&&u?u.status:c.cell.tone;return d("a.chip",{href:v,"aria-current":h&&"true"},T(m),f,h&&a("span.muted","\\xD7"))},l=r?.testCase===t?r.job:o,p=[...i.map(c=>s(c,be(c),c.harness===t.harness?c.variant??c.name:c.harness)),...l?[s(t,l,\`run \${l.iteration}\`)]:[]];return p.length>0&&d("div.chips",{role:"group","aria-label":"Compare"},a("span.muted","Compare with"),p)}function sr(e,t){return e.family===t.family&&(e.variant===t.variant||e.harness===t.harness)}function _t({run:e},{testCase:t,job:n},r){let i=t.jobs.map(o=>d("a.chip",{href:r(o),"aria-current":o===n&&"true",title:\`Run \${o.iteration}\`},T(fe(o,e.gate)),String(o.iteration)));return i.length>1&&d("nav.chips",{"aria-label":"Runs"},a("span.muted","Run"),i)}var tn=10;function nn(e,t,n){let r=l=>Re(t,e.cases[l]),i=[...e.failures.filter(l=>r(l.case)).map(l=>()=>lr(l,e,n)),...e.ungraded.filter(({affected:l})=>l.some(r)).map(l=>()=>ur(l,e))];if(i.length===0)return;let o=a("div.stack"),s=Y(o,i,l=>l(),tn,t.failures);return k("What went wrong",[o,s])}function nt(e,{run:t}){let n=({level:i,message:o,location:s})=>a("li.result",T(i==="error"?"failed":"flaky"),a("div",xe(o)),ne(s,t.origin)),r=a("ul");return a("div.card",r,Y(r,e,n,tn*2))}function lr({case:e,tone:t,facts:n,findings:r,denied:i},o,s){let l=o.cases[e];if(!l)return a("div");let p=({label:u,message:f,location:h,evidence:v,note:m})=>a("div.finding",a("div.spread",a("p",u&&a("strong",u," \\xB7 "),R(f)),ne(h,o.run.origin)),Ee(v),m&&a("p.muted",R(m))),c=[T(t),a("h3",l.name),a("span.muted",l.harness),n.map(u=>B(u)),d("a.open",{id:\`failure-\${e}\`,href:X(l)},"Open timeline \\u2192")];return rn(c,[r.map(p),Zt(be(l),s),de(i),ye(l.reproduce)])}function ur(e,t){let n=e.status==="errored"&&t.cases[e.case],r=[T(e.status),a("h3",e.title),a("span.muted",e.scope),n&&d("a.open",{href:X(n)},"Open job \\u2192")],i=a("div.finding",xe(e.reason));return rn(r,[a("div.spread",i,ne(e.location,t.run.origin)),de(e.denied),n&&ye(n.reproduce)])}function rn(e,t){return a("article.card",a("header",e),a("div.body",t))}var ee={width:216,height:62},ze={x:56,y:14};function on(e){let t=pr(e);if(t.size===0)return;let n=fr(t),r=new Map;for(let[c,u]of Ie(n.keys(),f=>n.get(f)??0))u.forEach((f,h)=>r.set(f,{x:c*(ee.width+ze.x),y:h*(ee.height+ze.y)}));let i=[...t].flatMap(([c,u])=>[...u].map(f=>{let[h,v]=[r.get(f),r.get(c)];if(!h||!v)return;let[m,b]=[h.x+ee.width,h.y+ee.height/2],[w,S]=[v.x-2,v.y+ee.height/2],D=w-ze.x/2;return oe("path",{d:\`M\${m} \${b}H\${w-ze.x+2}C\${D} \${b} \${D} \${S} \${w} \${S}m-5-4 5 4-5 4\`})})),o=Math.max(...[...r.values()].map(({x:c})=>c))+ee.width,s=Math.max(...[...r.values()].map(({y:c})=>c))+ee.height,l=[...r].map(([c,u])=>cr(e,c,u)),p=d("div.graph",{style:\`width:\${o}px;height:\${s}px\`},oe("svg",{width:o,height:s,"aria-hidden":"true"},i),l);return k("Dependencies",a("div.card.scroll.padded",p))}function cr({rows:e,cases:t},n,{x:r,y:i}){let o=(e[n]?.cases??[]).flatMap(u=>t[u??-1]??[]),[s]=o.toSorted((u,f)=>u.rank-f.rank),l=o.map(u=>d("a",{href:X(u),title:u.harness},T(u.cell.tone),o.length<3&&u.cell.text)),p=\`left:\${r}px;top:\${i}px;width:\${ee.width}px;height:\${ee.height}px\`,c=e[n]?.name;return d("div.node",{style:p,"data-tone":s?.cell.tone},d("strong",{title:c},c),a("div",l))}function pr({cases:e}){let t=new Map;for(let{row:n,needs:r}of e)for(let i of r)t.set(n,(t.get(n)??new Set).add(e[i]?.row??n));return t}function fr(e){let t=new Map,n=r=>(t.has(r)||(t.set(r,0),t.set(r,Math.max(-1,...[...e.get(r)??[]].map(n))+1)),t.get(r)??0);for(let r of e.keys())n(r);return t}var dr=25,hr=12,mr={regressed:"failed",fixed:"passed"},gr={ArrowUp:[-1,0],ArrowDown:[1,0],ArrowLeft:[0,-1],ArrowRight:[0,1]};function an(e,t){let n=u=>Re(t,e.cases[u??-1]),r=e.rows.filter(({cases:u})=>u.some(n));if(r.length===0)return d("p.card.empty",{role:"status"},"No scenario matches these filters.");let i=u=>!t.harness||e.columns.length===1||e.columns[u]===t.harness,o=e.rows.some(({config:u})=>u!==e.rows[0]?.config),s=({name:u,config:f,cases:h})=>a("tr",d("th",{scope:"row"},u,o&&a("span.place",f)),h.map((v,m)=>i(m)&&a("td",v!==null&&vr(e,v)))),l=De(["Scenario",...e.columns.filter((u,f)=>i(f))]),p=d("tbody",{onkeydown:u=>yr(u)}),c=a("table.matrix",l,p);return a("div.card",a("div.scroll",c),Y(p,r,s,dr,t.rows))}function vr(e,t){let n=e.cases[t];if(!n)return;let{tone:r,text:i,change:o,asides:s}=n.cell;return d("a.cell",{id:\`case-\${t}\`,href:X(n),"data-tone":r},T(r),a("span.figure",i),xr(n,e),o&&B(o,mr[o]),s.length>0&&a("span.muted",s.join(", ")))}function xr({jobs:e},{run:t}){if(!(e.length<2||e.length>hr))return d("span.dots",{"aria-hidden":"true"},e.map(n=>d("i",{"data-tone":fe(n,t.gate)})))}function yr(e){let t=gr[e.key],n=e.target.closest("td"),r=n?.closest("tr");if(!t||!n||!r||e.altKey||e.metaKey)return;let{rows:i}=e.currentTarget;for(let o=1;;o++){let s=i[r.sectionRowIndex+t[0]*o]?.cells[n.cellIndex+t[1]*o];if(!s)return;let l=s.querySelector("a");if(l)return e.preventDefault(),l.focus()}}var br=["failed","errored","passed","skipped"];function sn(e,t,n){let r=e.problems.filter(({level:p})=>p==="error"),i=e.problems.filter(({level:p})=>p==="warning"),[o,s]=[a("div"),a("div")],l=()=>{A(o,an(e,t)),A(s,nn(e,t,n))};return l(),[wr(e),r.length>0&&k("Errors",nt(r,e)),e.cases.length>0&&d("section",{"aria-label":"Results"},Ct(e,t,l),o),on(e),s,e.variants.rows.length>0&&k("Variants against their control",a("div.card",ln(e.variants))),i.length>0&&k("Warnings",nt(i,e)),e.tables.length>0&&k("Figures",a("div.stack",e.tables.map(Sr))),a("footer.caption",\`dynobox \${e.run.dynoboxVersion}\`)]}function rt(e){let t=br.filter(i=>e[i]>0),n=t.map(i=>\`\${e[i]} \${i}\`).join(", "),r=t.map(i=>d("i",{"data-tone":i,style:\`flex-grow:\${e[i]}\`}));return d("div.tally",{role:"img","aria-label":\`Jobs: \${n}\`,title:n},r)}function it(e){return new Date(e).toLocaleString(void 0,{dateStyle:"medium",timeStyle:"short"})}function wr({run:e,verdict:t,facts:n,notes:r,totals:i}){let o=vt(e.origin),s=[e.name,e.origin?.branch,it(e.startedAt)].filter(Boolean);return d("div.verdict",{"data-tone":t.tone},a("p.muted",s.join(" \\xB7 "),o&&[" \\xB7 ",d("a",{href:o},"workflow run")]),a("h1",T(t.tone),a("span.sentence",R(t.text))),a("p.facts",Me("span",n)),i.total>0&&rt(i),r.length>0&&a("ul.notes",Me("li",r.map(R))))}function Sr(e){let t=a("summary",a("h3",e.title),a("span.muted",O(e.rows.length,"row"))),n=\`table-\${e.title.replace(/\\W/g,"-")}\`,r=d("details.card",{id:n},t);return r.addEventListener("toggle",()=>r.append(a("div",ln(e))),{once:!0}),r}function ln({head:e,rows:t,note:n}){let r=a("tbody"),i=({cells:o})=>a("tr",Me("td",o));return[a("div.scroll",a("table",De(e),r)),Y(r,t,i,50),n&&a("p.footnote",n)]}function pn(e,t,n){let r=Mt(),i=t,o,s=!1;function l(){let{job:u,beside:f}=ae(),h=Le(i,u);s=!h,document.title=\`\${i.run.name}: \${h?.testCase.name??i.verdict.text}\`;let v=h?en(i,h,Le(i,f),n):sn(i,r,n);A(e,v)}function p(){if(s&&(o=un(e)),l(),s)return o&&cn(o,e);scrollTo(0,0),e.querySelector("h1")?.focus({preventScroll:!0})}function c(u){let f=()=>{let{job:b,beside:w}=ae();return JSON.stringify([b,w].map(S=>Le(i,S)?.testCase.jobs))},h=f();if(i=u,!s&&f()===h)return;let v=un(e),m=[...e.querySelectorAll("details[id][open]")];l();for(let{id:b}of m)document.getElementById(b)?.setAttribute("open","");cn(v,e)}return{show:p,update:c}}function un(e){let t=e.querySelector(":focus"),n=t instanceof HTMLInputElement?t.selectionStart:void 0;return{top:scrollY,focusId:t?.id,caret:n}}function cn({top:e,focusId:t,caret:n},r){let i=t?r.querySelector(\`#\${t}\`):null;i?.focus({preventScroll:!0}),i instanceof HTMLInputElement&&i.setSelectionRange(n??null,n??null),scrollTo(0,e)}function fn(e){let t=({id:r,dir:i,name:o,suites:s,startedAt:l,verdict:p,totals:c})=>a("li",d("a.run",{id:\`run-\${r}\`,href:Z({run:r})},T(p.tone),a("div",a("strong",\`\${s||o}: \`,R(p.text)),a("span.muted",\`\${it(l)} \\xB7 \${O(c.total,"job")} \\xB7 \`),a("span.place",i)),rt(c))),n=a("p.card.empty",R("No runs yet. Start one with \`dynobox run\`, and it will appear here."));return[a("h1","Runs"),a("section",e.length>0?a("ul.card",e.map(t)):n)]}var Tr=1e3,ot=gt("All runs"),at=d("p.card.offline",{role:"status",hidden:!0},"The server is not answering.");document.body.append(at);var G={run:ae().run};function dn(e,t,n){return fetch(\`/api/runs/\${encodeURIComponent(e)}\${t}?\${new URLSearchParams(n).toString()}\`)}function kr(e){let t=async(n,r)=>{let i=await dn(e,n,r).catch(()=>{});return i?.ok?i:void 0};return{detail:async({id:n})=>await(await t("/story",{job:n}))?.json()??void 0,file:async({id:n},{path:r})=>{let i=await t("/artifact",{job:n,path:r});return i&&new Uint8Array(await i.arrayBuffer())}}}async function Mr(e){let t=await(await fetch("/api/runs")).text();if(e!==G||t===e.version)return;e.version=t;let n=document.activeElement?.id;document.title="dynobox",A(ot,fn(JSON.parse(t))),n&&document.getElementById(n)?.focus({preventScroll:!0})}async function Cr(e,t){let n=await dn(t,"",{since:e.version??""}),r=n.status===200&&await n.json();if(e===G){if(!r){e.view||A(ot,a("p.card.empty","This run is no longer there."));return}if(e.version=r.version,e.view)return e.view.update(r.data);e.view=pn(ot,r.data,kr(t)),e.view.show()}}async function hn(){try{await(G.run===void 0?Mr(G):Cr(G,G.run)),at.hidden=!0}catch{at.hidden=!1}}async function mn(){(!document.hidden||G.version===void 0)&&await hn(),setTimeout(()=>{mn()},Tr)}addEventListener("hashchange",()=>{let{run:e}=ae();if(e===G.run)return G.view?.show();G={run:e},scrollTo(0,0),hn()});mn();})();
`});exports["src/ui/ui.browser.generated.js"]=()=>(l(),g(o));
