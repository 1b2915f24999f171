// Keeps axe-core in a document without a trace: a global, a listener or a timer left behind would cost the next test
// its warm page.
function hostAxe(loadAxe) {
  'use strict';

  class Mistake extends Error {}

  const timers = new Set();
  const axe = loadUnseen();
  const knownRules = new Set(axe.getRules().map(rule => rule.ruleId));
  const knownTags = new Set(axe.getRules().flatMap(rule => rule.tags));

  const methods = {
    check: async settings => summarize(await axe.run(contextOf(settings), { ...optionsOf(settings), iframes: false })),

    async checkPart(settings, context) {
      const scope = context ?? contextOf(settings);
      const options = optionsOf(settings);
      const frames = axe.utils.getFrameContexts(scope, options);

      // Rules about a whole page, such as having a main landmark, are no more for a frame than for the story around it.
      frames
        .filter(({ frameContext }) => !frameContext.page && frameContext.include.length === 0)
        .forEach(({ frameContext }) => (frameContext.include = [['body']]));
      return { frames, result: await axe.runPartial(scope, options) };
    },

    finish: async (settings, results) => summarize(await axe.finishRun(results, optionsOf(settings))),
  };

  return {
    select: selector => axe.utils.shadowSelect(selector),

    async call(method, args) {
      try {
        finishAnimations(document);
        return JSON.stringify(await methods[method](...JSON.parse(args)), (_, value) =>
          typeof value === 'string' ? value.toWellFormed() : value,
        );
      } catch (error) {
        if (error instanceof Mistake) {
          return JSON.stringify({ mistake: error.message });
        }
        throw error;
      } finally {
        timers.forEach(timer => clearTimeout(timer));
        timers.clear();
      }
    },
  };

  function loadUnseen() {
    const before = [window, document].map(owner => [owner, new Set(Object.getOwnPropertyNames(owner))]);
    const pagesOwn = window.axe;
    loadAxe(later, timer => clearTimeout(timer));
    const loaded = window.axe;
    window.axe = pagesOwn;
    before.forEach(([owner, names]) =>
      Object.getOwnPropertyNames(owner)
        .filter(name => !names.has(name))
        .forEach(name => delete owner[name]),
    );

    // Takes away its message listener. Frames are reached through Playwright.
    loaded.frameMessenger({ open() {}, post() {} });
    return loaded;
  }

  // axe yields after each rule. Without a timer that is quicker, the page cannot change halfway, and a paused clock
  // does no harm.
  function later(callback, delay, ...args) {
    if (!delay) {
      // A sandboxed frame runs promises, but no other callbacks.
      return void Promise.resolve().then(() => callback(...args));
    }
    const timer = setTimeout(callback, delay, ...args);
    timers.add(timer);
    return timer;
  }

  // Contrast would otherwise be measured halfway through a fade.
  function finishAnimations(root) {
    root
      .getAnimations()
      .filter(
        animation =>
          animation.playState === 'running' &&
          animation.playbackRate !== 0 &&
          Number.isFinite(animation.effect?.getComputedTiming().endTime),
      )
      .forEach(animation => animation.finish());
    root.querySelectorAll('*').forEach(element => element.shadowRoot && finishAnimations(element.shadowRoot));
  }

  function contextOf({ include, exclude }) {
    exclude.forEach(selector => matches('Exclude', selector));
    if (include.length > 0 && include.filter(selector => matches('Include', selector)).length === 0) {
      throw new Mistake(
        `AccessibilityOptions.Include matches nothing in the page: ${include.join(', ')}. Correct it, or set it to [] for the whole body.`,
      );
    }
    return { include: include.length > 0 ? include : [document.body], exclude };
  }

  function matches(option, selector) {
    try {
      return document.querySelector(selector) !== null;
    } catch {
      throw new Mistake(`AccessibilityOptions.${option} has "${selector}", which is not a CSS selector.`);
    }
  }

  function optionsOf({ rules, tags }) {
    requireKnown('Rules', Object.keys(rules), knownRules);
    requireKnown('Tags', tags, knownTags);
    return {
      rules: Object.fromEntries(Object.entries(rules).map(([id, enabled]) => [id, { enabled }])),
      ...(tags.length > 0 && { runOnly: { type: 'tag', values: tags } }),
      resultTypes: ['violations', 'incomplete'],
    };
  }

  // For an unknown tag axe would run no rule, and pass.
  function requireKnown(option, names, known) {
    const unknown = names.find(name => !known.has(name));
    if (unknown !== undefined) {
      const start = String(unknown).slice(0, 4).toLowerCase();
      const alike = [...known]
        .filter(name => name.toLowerCase().startsWith(start))
        .sort()
        .slice(0, 8);
      throw new Mistake(
        `AccessibilityOptions.${option} has "${unknown}", which axe-core ${axe.version} does not know. ` +
          (alike.length > 0 ? `It has ${alike.join(', ')}. ` : '') +
          `See https://github.com/dequelabs/axe-core/blob/v${axe.version}/doc/rule-descriptions.md`,
      );
    }
  }

  function summarize({ passes, violations, incomplete }) {
    const finding = ({ id, impact, help, helpUrl, nodes }) => ({
      rule: id,
      impact,
      help,
      helpUrl: helpUrl.split('?')[0],
      elements: nodes.map(({ target, html, failureSummary }) => ({
        selector: target.flat().join(' >>> '),
        html: (html ?? '').replace(/<!--!-->| _bl_[\w-]+=""/g, '').replace(/\s+/g, ' '),
        summary: failureSummary ?? '',
      })),
    });
    return {
      engine: `axe-core ${axe.version}`,
      passes: passes.length,
      violations: violations.map(finding),
      incomplete: incomplete.map(finding),
    };
  }
}
