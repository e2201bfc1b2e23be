// Controls that choose which parameters a figure shows, so that it stays readable however many there are.

const ORDERS = {
  "model's order": () => 0,
  "most different between modes": (a, b) => b.separation - a.separation,
  "highest R-hat": (a, b) => (b.rhat ?? 0) - (a.rhat ?? 0),
};

function menu(label, options, selected) {
  const select = element("select", "", ...options.map((text, i) => new Option(text, i)));
  select.selectedIndex = selected;
  select.setAttribute("aria-label", label);
  return select;
}

function searchBox() {
  const box = Object.assign(element("input"), {
    type: "search",
    placeholder: "Find by name",
    ariaLabel: "Find by name",
  });
  box.finds = (name) => name.toLowerCase().includes(box.value.trim().toLowerCase());
  return box;
}

// Returns a function that draws a figure in `parent`, in place of the one that it drew before.
function figureSlot(parent) {
  const slot = parent.appendChild(element("div"));
  let remove = () => {};
  return (figure) => {
    slot.style.minHeight = `${slot.offsetHeight}px`; // Or the page would scroll while the slot is empty.
    remove();
    remove = drawFigure(slot, figure);
    queueMicrotask(() => (slot.style.minHeight = ""));
  };
}

// Shows figureOf(some parameters), `size` at a time, with a search box and pages if there are more than that.
function showInPages(parent, parameters, size, figureOf) {
  if (parameters.length <= size) {
    drawFigure(parent, figureOf(parameters));
    return;
  }
  const search = searchBox();
  const order = menu("Order", Object.keys(ORDERS), 0);
  const [back, forward] = ["Previous", "Next"].map((text) => element("button", "", text));
  const position = element("span");
  parent.append(element("div", "controls", search, order, back, forward, position));
  const show = figureSlot(parent);
  let first = 0;
  const turnTo = (index) => {
    const found = parameters.filter(({ name }) => search.finds(name));
    const shown = found.sort(Object.values(ORDERS)[order.selectedIndex]).slice(index, index + size);
    first = index;
    position.textContent = shown.length ? `${first + 1}\u2013${first + shown.length} of ${found.length}` : "none found";
    back.disabled = first === 0;
    forward.disabled = first + size >= found.length;
    show(figureOf(shown));
  };
  search.oninput = order.onchange = () => turnTo(0);
  back.onclick = () => turnTo(first - size);
  forward.onclick = () => turnTo(first + size);
  turnTo(0);
}
