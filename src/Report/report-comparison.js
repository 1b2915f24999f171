// The visual addon's comparisons.
const kindNames = { image: 'Screenshot', markup: 'Markup', aria: 'ARIA tree' };

function renderComparison(test, comparison) {
  const files = ['Expected', 'Actual', 'Difference']
    .map(label => ({ label, file: fileOf(test, comparison[label.toLowerCase()]) }))
    .filter(({ file }) => file);
  const kind = kindNames[comparison.kind] ?? comparison.kind;
  return section(
    `${comparison.name ? `${kind} "${comparison.name}"` : kind}: ${comparison.status}`,
    h('p', null, comparison.message),
    files.length > 0 &&
      (comparison.kind === 'image' ? renderImages(files, comparison.status !== 'resized') : renderText(files.at(-1))),
  );
}

function renderText({ label, file }) {
  const change = line => label === 'Difference' && { '+': 'added', '-': 'removed' }[line[0]];
  return h(
    'pre',
    { class: 'card' },
    textOf(file)
      .trimEnd()
      .split('\n')
      .map(line => h('span', { class: `line ${change(line) || ''}` }, `${line}\n`)),
  );
}

function renderImages(files, mayCrop) {
  const host = h('div');
  const images = files.map(({ label, file }) => Object.assign(new Image(), { alt: label, src: imageUrlOf(file) }));
  Promise.all(images.map(image => image.decode())).then(show, () =>
    fill(host, 'The images cannot be shown. They are among the attachments.'),
  );
  return host;

  function show() {
    const whole = {
      x: 0,
      y: 0,
      width: Math.max(...images.map(image => image.width)),
      height: Math.max(...images.map(image => image.height)),
    };
    const content = mayCrop
      ? findContent(
          images.filter(image => image.alt !== 'Difference'),
          whole,
        )
      : whole;
    const view = h('div');
    let [render, area] = [renderSideBySide, content];
    const update = () => fill(view, render(images, area));
    const choose = next => () => ((render = next), update());
    const onchange = event => ((area = event.target.checked ? whole : content), update());
    fill(
      host,
      h(
        'div',
        { class: 'tools' },
        images[0].alt === 'Expected' &&
          images[1]?.alt === 'Actual' &&
          switcher('View', [
            ['Side by side', choose(renderSideBySide)],
            ['Slider', choose(renderSlider)],
          ]),
        h('label', null, h('input', { type: 'checkbox', onchange }), ' Whole image'),
      ),
      update(),
    );
  }
}

function renderPicture(image, { x, y, width, height }) {
  return h(
    'svg',
    {
      class: 'picture',
      viewBox: `${x} ${y} ${width} ${height}`,
      role: 'img',
      'aria-label': image.alt,
      style: `max-width: ${2 * width}px`,
    },
    h('image', { href: image.src, width: image.width, height: image.height }),
  );
}

function renderSideBySide(images, area) {
  return h(
    'div',
    { class: 'side-by-side' },
    images.map(image => h('figure', null, h('figcaption', null, image.alt), renderPicture(image, area))),
  );
}

function renderSlider([expected, actual], area) {
  const oninput = event => slider.style.setProperty('--position', `${event.target.value}%`);
  const slider = h(
    'div',
    { class: 'slider', style: `max-width: ${2 * area.width}px` },
    h('div', { class: 'ends' }, h('span', null, 'Expected'), h('span', null, 'Actual')),
    h(
      'div',
      { class: 'layers' },
      renderPicture(expected, area),
      renderPicture(actual, area),
      h('input', { type: 'range', value: 50, 'aria-label': 'Border between expected and actual', oninput }),
    ),
  );
  return slider;
}

// A component is often a corner of its screenshot, and would be too small to judge. The rest has the colour of the last
// pixel.
function findContent(images, whole) {
  const margin = 16;
  let [left, top, right, bottom, background] = [whole.width, whole.height, 0, 0];
  for (const image of images) {
    const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
    canvas.drawImage(image, 0, 0);
    const pixels = new Uint32Array(canvas.getImageData(0, 0, image.width, image.height).data.buffer);
    background ??= pixels.at(-1);
    for (let index = 0; index < pixels.length; index++) {
      if (pixels[index] !== background) {
        const x = index % image.width;
        const y = (index - x) / image.width;
        left = Math.min(left, x);
        top = Math.min(top, y);
        right = Math.max(right, x + 1);
        bottom = Math.max(bottom, y + 1);
      }
    }
  }
  const [x, y] = [Math.max(0, left - margin), Math.max(0, top - margin)];
  return right === 0
    ? whole
    : { x, y, width: Math.min(whole.width, right + margin) - x, height: Math.min(whole.height, bottom + margin) - y };
}
