// What every page's script shares.

/** Strings among the children become text nodes, so no text is ever read as markup. */
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children.filter((child) => child !== null));
  return node;
}

function dataIn(node) {
  return JSON.parse(node.querySelector('script[type="application/json"]').textContent);
}

/** Unlike `disabled`, this leaves the keyboard's focus where it is. */
function setUsable(button, isUsable) {
  button.setAttribute("aria-disabled", String(!isUsable));
}
