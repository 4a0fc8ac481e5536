// The sample site's own script. Like npm's, it changes the URL first and the content later, and fires no event.
(() => {
  const root = document.documentElement;
  const prefersDark = matchMedia('(prefers-color-scheme: dark)');
  let newestVisit = 0;

  if (root.dataset.colorMode === 'auto') {
    const follow = () => {
      root.dataset.colorMode = prefersDark.matches ? 'dark' : 'light';
    };
    follow();
    prefersDark.addEventListener('change', follow);
  }

  async function load(url) {
    const response = await fetch(url);
    return new DOMParser().parseFromString(await response.text(), 'text/html');
  }

  let shownPath = location.pathname;
  async function showLocation() {
    const visit = ++newestVisit;
    const next = await load(location.href).catch(() => undefined);
    if (!next || visit !== newestVisit) return;
    // A change of tab leaves the sidebar standing.
    const isTabChange = shownPath === location.pathname && document.querySelector('[role=tabpanel]');
    for (const part of isTabChange ? ['[role=tablist]', '[role=tabpanel]'] : ['#main']) {
      document.querySelector(part).replaceChildren(...next.querySelector(part).childNodes);
    }
    shownPath = location.pathname;
    document.title = next.title;
  }

  async function showMore(button) {
    const next = await load(button.dataset.next);
    document.querySelector('#rows').append(...next.querySelector('#rows').childNodes);
    button.replaceWith(next.querySelector('#more') ?? '');
  }

  addEventListener('popstate', showLocation);
  addEventListener('click', (event) => {
    const { target } = event;
    if (target.id === 'theme') root.dataset.colorMode = root.dataset.colorMode === 'dark' ? 'light' : 'dark';
    if (target.id === 'more') showMore(target);
    const link = target.closest('a[href]');
    if (link?.origin !== location.origin || link.hash || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    history.pushState(null, '', link.href);
    scrollTo(0, 0);
    showLocation();
  });
})();
