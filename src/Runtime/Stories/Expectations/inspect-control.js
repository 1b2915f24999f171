(elements, aspect) => {
  const unfit = reason => JSON.stringify({ unfit: reason });
  if (elements.length !== 1) {
    return unfit(`The locator finds ${elements.length} elements, and must find one.`);
  }

  const [element] = elements;
  const isGroup = element.matches('form, fieldset');
  const isNative = element.matches('input, select, textarea');
  const isToggle = control => control.matches('input[type=checkbox], input[type=radio]');

  const problemOf = control => {
    if (!['false', '', null].includes(control.getAttribute('aria-invalid'))) {
      return 'aria-invalid is set.';
    }
    // Not checkValidity(), which would fire events at the component.
    return control.willValidate && !control.validity.valid ? control.validationMessage : null;
  };

  const valueOf = controls => {
    const [first] = controls;
    const checked = controls.filter(control => control.checked).map(control => control.value);
    switch (first.type) {
      case 'checkbox':
        return controls.length === 1 ? first.checked : checked;
      case 'radio':
        return checked[0] ?? null;
      case 'select-multiple':
        return [...first.selectedOptions].map(option => option.value);
      case 'number':
        return first.value === '' ? null : Number(first.value);
      default:
        return controls.length === 1 ? first.value : controls.map(control => control.value);
    }
  };

  const aspects = {
    problem: {
      fits: isGroup || isNative || element.matches('[role], [aria-invalid], button, output'),
      needs: 'a form or a control',
      read: () => [element, ...(isGroup ? element.querySelectorAll('*') : [])].map(problemOf).find(Boolean) ?? null,
    },
    required: {
      fits: isNative || element.matches('[role], [aria-required]'),
      needs: 'a control',
      read: () => element.required === true || element.getAttribute('aria-required') === 'true',
    },
    shown: {
      fits: isNative && !isToggle(element),
      needs: 'a text input, a textarea or a select',
      read: () =>
        element.selectedOptions ? [...element.selectedOptions].map(option => option.label) : [element.value],
    },
    values: {
      fits: isGroup,
      needs: 'a form or a fieldset',
      read: () => {
        const named = [...element.querySelectorAll('input[name], select[name], textarea[name]')];
        return Object.fromEntries(
          [...Map.groupBy(named, control => control.name)].map(([name, controls]) => [name, valueOf(controls)]),
        );
      },
    },
  };

  const { fits, needs, read } = aspects[aspect];
  return fits
    ? JSON.stringify({ value: read() })
    : unfit(`The locator finds a <${element.localName}>, and must find ${needs}.`);
};
