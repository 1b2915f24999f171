// Runs at the start of each document, before anything that StoryGen counts as left behind by a test.
(() => {
  'use strict';

  const loading = new Set();
  let pointer = [];
  ['pointermove', 'pointerover'].forEach(type =>
    addEventListener(type, event => event.isTrusted && (pointer = [event.clientX, event.clientY]), true),
  );

  window[Symbol.for('storygen.visual')] = {
    system: /^Win/.test(navigator.platform) ? 'windows' : /^(Mac|iP)/.test(navigator.platform) ? 'macos' : 'linux',

    async whenLoaded() {
      const elements = elementsIn(document);
      elements.filter(element => element instanceof SVGSVGElement).forEach(stopSvgAnimations);

      // Fonts start to load when text is laid out.
      document.documentElement.getBoundingClientRect();
      await Promise.all([
        document.fonts.ready,
        ...elements.filter(element => element instanceof HTMLImageElement).map(load),
        ...[...new Set(elements.flatMap(imagesInStyles))].map(src => load(Object.assign(new Image(), { src }))),
      ]);
      return document.querySelector(':hover') ? pointer : null;
    },

    stillLoading: () =>
      [
        ...[...loading].map(image => `the image ${image.currentSrc || image.src}`),
        ...[...document.fonts].filter(font => font.status === 'loading').map(font => `the font ${font.family}`),
      ].join(', '),
  };

  function elementsIn(root) {
    return [...root.querySelectorAll('*')].flatMap(element =>
      element.shadowRoot ? [element, ...elementsIn(element.shadowRoot)] : element,
    );
  }

  // Playwright stops CSS and script animations, but not these. After an hour, those that end have ended.
  function stopSvgAnimations(svg) {
    if (svg.querySelector('animate, animateMotion, animateTransform, set')) {
      svg.pauseAnimations();
      svg.setCurrentTime(3600);
    }
  }

  function imagesInStyles(element) {
    return element.checkVisibility()
      ? [null, '::before', '::after']
          .map(pseudo => getComputedStyle(element, pseudo))
          .filter((style, index) => index === 0 || style.content !== 'none')
          .flatMap(style => [...style.backgroundImage.matchAll(/url\("(https?:[^"]+)"\)/g)].map(match => match[1]))
      : [];
  }

  async function load(image) {
    const lazy = image.loading === 'lazy' && !image.complete ? image.getAttribute('loading') : null;
    loading.add(image);
    if (lazy) {
      image.loading = 'eager';
    }

    // An image that fails is shown as broken, which is a state like any other.
    await image.decode().catch(() => {});
    if (lazy) {
      image.setAttribute('loading', lazy);
    }
    loading.delete(image);
  }
})();
