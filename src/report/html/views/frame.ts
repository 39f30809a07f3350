import base from '../styles/base.css';
import job from '../styles/job.css';
import overview from '../styles/overview.css';
import parts from '../styles/parts.css';
import {h, hWith} from './dom.js';

/** Draws what every page shares, and returns the element that views draw into. */
export function mountFrame(homeLabel?: string): HTMLElement {
  const root = document.documentElement;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  const setDark = (isDark: boolean): void => {
    root.dataset.theme = isDark ? 'dark' : 'light';
    toggle.textContent = isDark ? 'Light theme' : 'Dark theme';
  };
  const toggle = hWith('button.small.open', {
    onclick: () => setDark(root.dataset.theme !== 'dark'),
  });
  prefersDark.addEventListener('change', ({matches}) => setDark(matches));
  setDark(prefersDark.matches);

  const main = h('main');
  const brand = hWith('a.brand', {href: '#'}, h('span.logo'), 'dynobox');
  document.head.append(h('style', base + parts + overview + job));
  document.body.prepend(
    h('header.top', h('div', brand, homeLabel && hWith('a', {href: '#'}, homeLabel), toggle)),
    main,
  );
  addEventListener('keydown', followShortcut);
  return main;
}

/** A control declares its own key with `aria-keyshortcuts`. */
function followShortcut(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.matches('input, select');
  const isModified = event.ctrlKey || event.metaKey || event.altKey;
  if (isTyping || isModified || document.querySelector('dialog[open]')) return;
  const control = document.querySelector<HTMLElement>(
    `[aria-keyshortcuts="${CSS.escape(event.key)}"]`,
  );
  if (!control) return;
  event.preventDefault();
  control.focus();
  control.click();
}
