import {zipSync} from 'fflate';
import {count} from '../../../lib/text.js';
import type {DetailData} from '../detail-data.js';
import type {Bytes, JobData, JobSource} from '../run-data.js';
import {type Child, h, hWith, replaceChildren} from './dom.js';
import {paged, section} from './parts.js';
import {fileCount} from './detail-sections.js';

const MAX_PREVIEW_BYTES = 200_000;
const IMAGE_TYPES = new Map([
  ['png', 'image/png'],
  ['jpg', 'image/jpeg'],
  ['jpeg', 'image/jpeg'],
  ['gif', 'image/gif'],
  ['webp', 'image/webp'],
  ['svg', 'image/svg+xml'],
]);

type Artifact = {
  path: string;
  size: number;
  imageType?: string;
  read(): Promise<Bytes | undefined>;
};

export function screenshotsSection(job: JobData, detail: DetailData, source: JobSource): Child {
  const images = listArtifacts(job, detail, source).filter(({imageType}) => imageType);
  if (images.length === 0) return undefined;
  const gallery = h('div.gallery');
  const more = paged(gallery, images, (image) => thumbnail(image, job), 12);
  const aside = h('span.muted', count(images.length, 'image'));
  return section('Screenshots', [gallery, more], aside);
}

/** The last three images of a job. The gallery stays hidden if the job has none. */
export function lastScreenshots(job: JobData | undefined, source: JobSource): Child {
  if (!job) return undefined;
  const gallery = hWith('div.gallery', {hidden: true});
  void source.detail(job).then((detail) => {
    if (!detail) return;
    const images = listArtifacts(job, detail, source).filter(({imageType}) => imageType);
    gallery.append(...images.slice(-3).map((image) => thumbnail(image, job)));
    gallery.hidden = images.length === 0;
  });
  return gallery;
}

export function artifactsSection(job: JobData, detail: DetailData, source: JobSource): Child {
  const artifacts = listArtifacts(job, detail, source);
  if (artifacts.length === 0) return undefined;
  const status = hWith('p.footnote', {role: 'status', hidden: true});
  const showStatus = (message: string): void => {
    status.textContent = message;
    status.hidden = false;
  };
  const downloadOne = async (artifact: Artifact): Promise<void> => {
    const bytes = await artifact.read();
    if (bytes) save(artifact.path.split('/').at(-1) ?? 'artifact', bytes);
    else showStatus(`${artifact.path}: ${missingHint(job)}`);
  };
  const downloadAll = async (): Promise<void> => {
    const files: [string, Bytes][] = [];
    for (const artifact of artifacts) {
      const bytes = await artifact.read();
      if (bytes) files.push([artifact.path.replace(/^\/+/, ''), bytes]);
    }
    const missing = detail.artifactCount - files.length;
    if (missing > 0)
      showStatus(`${count(missing, 'file')} left out of the zip. ${missingHint(job)}`);
    if (files.length > 0) save('artifacts.zip', new Uint8Array(zipSync(Object.fromEntries(files))));
  };
  const item = (artifact: Artifact): HTMLElement => {
    const summary = h(
      'summary',
      h('span.mono', artifact.path),
      h('span.when', formatSize(artifact.size)),
    );
    const fold = h('details', summary);
    const fill = async (): Promise<void> =>
      fold.append(h('div.preview', await preview(artifact, job)));
    fold.addEventListener('toggle', () => void fill(), {once: true});
    const label = `Download ${artifact.path}`;
    return h(
      'li.artifact',
      fold,
      hWith(
        'button.small',
        {'aria-label': label, onclick: () => void downloadOne(artifact)},
        'Download',
      ),
    );
  };
  const aside = [
    fileCount(artifacts.length, detail.artifactCount),
    hWith('button.small.open', {onclick: () => void downloadAll()}, 'Download all as zip'),
  ];
  return section('Artifacts', h('div.card', h('ul', artifacts.map(item)), status), aside);
}

function listArtifacts(job: JobData, {artifacts}: DetailData, source: JobSource): Artifact[] {
  return artifacts.map(({path, size}, index) => ({
    path,
    size,
    imageType: IMAGE_TYPES.get(path.split('.').at(-1)?.toLowerCase() ?? ''),
    read: () => source.file(job, {path, index}),
  }));
}

function thumbnail(artifact: Artifact, job: JobData): HTMLElement {
  const frame = h('div.frame');
  void preview(artifact, job).then((content) => replaceChildren(frame, content));
  const caption = h('span.place', artifact.path);
  return hWith('button.card.shot', {onclick: () => void enlarge(artifact, job)}, frame, caption);
}

async function preview(artifact: Artifact, job: JobData): Promise<Child> {
  const bytes = await artifact.read();
  if (!bytes) return h('p.empty', missingHint(job));
  if (artifact.imageType)
    return hWith('img', {src: await dataUrl(bytes, artifact.imageType), alt: artifact.path});
  const start = bytes.subarray(0, MAX_PREVIEW_BYTES);
  if (start.includes(0)) return h('p.empty', 'This file is not text. Download it to open it.');
  return h(
    'pre',
    new TextDecoder().decode(start),
    start.length < bytes.length && '\n… Download it for the rest.',
  );
}

async function enlarge(artifact: Artifact, job: JobData): Promise<void> {
  const content = [await preview(artifact, job), h('button.small', 'Close')];
  const dialog = hWith('dialog', {'aria-label': artifact.path}, content) as HTMLDialogElement;
  dialog.addEventListener('click', () => dialog.close());
  dialog.addEventListener('close', () => dialog.remove());
  document.body.append(dialog);
  dialog.showModal();
}

/** Not a blob URL, which would give the page's origin to an SVG that is opened in its own tab. */
function dataUrl(bytes: Bytes, type: string): Promise<string> {
  return new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result as string);
    reader.readAsDataURL(new Blob([bytes], {type}));
  });
}

function save(name: string, bytes: Bytes): void {
  const href = URL.createObjectURL(new Blob([bytes], {type: 'application/octet-stream'}));
  hWith('a', {href, download: name}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

function missingHint({dir}: JobData): string {
  return `Not in this page. Look in ${dir}/artifacts, beside report.json.`;
}

function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1000).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
