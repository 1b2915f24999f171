// A published site: shows the page that the address names, and searches the sidebar.
addEventListener('DOMContentLoaded', () => {
  'use strict';

  const { on } = workbench;
  const all = selector => [...document.querySelectorAll(selector)];
  const pages = all('[data-page]');
  const main = document.querySelector('main');

  // As in the workbench, a component's id is its first page. A test stands for its story.
  function wanted() {
    const query = new URLSearchParams(location.search);
    const id = (query.get('path')?.replace(/^\/?(story|docs)\//, '') || query.get('id') || '*').toLowerCase();
    const listed = all('.tree a').map(link => link.dataset.opens);
    const match = [
      id,
      id.replace(/:[^@]*/, ''),
      id.split(':')[0],
      listed.find(other => id === '*' || other.startsWith(`${id}--`)),
    ];
    return {
      page: match.map(one => pages.find(page => page.dataset.page === one)).find(Boolean),
      hasValues: query.has('args') || query.has('globals'),
    };
  }

  if (!document.querySelector('.shell')) {
    const { page } = wanted();
    return page ? location.replace(page.href) : void (main.hidden = false);
  }

  function show() {
    const { page, hasValues } = wanted();
    const shown = page ?? document.getElementById('unknown');
    main.replaceChildren(
      ...(hasValues ? [document.getElementById('ignored').content.cloneNode(true)] : []),
      shown.content.cloneNode(true),
    );
    document.title = shown.dataset.title;
    for (const link of all('.tree a')) {
      const isOpen = link.dataset.opens === page?.dataset.page;
      link.ariaCurrent = isOpen ? 'page' : null;
      for (let group = link.closest('details'); isOpen && group; group = group.parentElement.closest('details')) {
        group.open = true;
      }
    }
    document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
  }

  on('click', 'a[href^="?"]', (event, link) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      history.pushState(null, '', link.href);
      show();
    }
  });
  on('input', '.search input', (_, { value }) => {
    const words = value.toLowerCase().split(' ').filter(Boolean);
    all('.tree a').forEach(
      link => (link.hidden = !words.every(word => link.dataset.label.toLowerCase().includes(word))),
    );
    for (const group of all('.tree details')) {
      group.hidden = !group.querySelector('a:not([hidden])');
      group.open ||= words.length > 0 && !group.hidden;
    }
    document.querySelector('.no-match').hidden = all('.tree a:not([hidden])').length > 0;
  });
  on('keydown', 'html', event => {
    const search = document.querySelector('.search input');
    if (event.target === search && event.key === 'Enter') {
      document.querySelector('.tree a:not([hidden])')?.click();
    } else if (
      (event.key === '/' && event.target !== search) ||
      (event.key === 'k' && (event.ctrlKey || event.metaKey))
    ) {
      event.preventDefault();
      search.select();
    }
  });
  addEventListener('message', ({ source, data }) => {
    const frame = all('iframe[data-fits-content]').find(candidate => candidate.contentWindow === source);
    if (frame && Number.isFinite(data?.storyHeight)) {
      frame.style.height = `${Math.min(data.storyHeight + 33, 720)}px`;
    }
  });
  addEventListener('popstate', show);
  show();
});
