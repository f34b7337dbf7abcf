// Makes and finds elements. Text only ever becomes a text node, never markup.

export const byId = id => document.getElementById(id);

export function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) {
    made.className = className;
  }
  made.append(...children);
  return made;
}

export function styled(target, style) {
  Object.assign(target.style, style);
  return target;
}

// Shows a text, or hides the element where there is none.
export function setText(id, text) {
  const target = byId(id);
  target.hidden = !text;

  // A screen reader may speak a text again that is only set again.
  if (target.textContent !== (text ?? '')) {
    target.textContent = text;
  }
}

// A name may run from the right, and must not reorder the figures beside it.
export const nameOf = category => element('bdi', '', category.text);

export const swatchOf = ({ tint, colour }) => styled(element('span', 'swatch'), { background: tint ?? colour, borderColor: colour });

// A row of a list, which is one button.
export function row(act, ...children) {
  const button = element('button', '', ...children);
  button.addEventListener('click', act);
  return element('li', '', button);
}

// Has a screen reader say something that the eye would see change.
export function announce(text) {
  byId('spoken').textContent = text;
}
