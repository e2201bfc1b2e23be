// Sets a table that is wider than the page as a card for each row, so that nothing is cut off.

// A cell of a card takes one column of its grid for about this many characters, and at most a phone's whole line.
const CHARACTERS_IN_A_COLUMN = 9;
const MOST_COLUMNS = 4;

function fitTable(frame) {
  frame.classList.remove("cards", "wrapped");
  if (frame.querySelector("table").offsetWidth <= frame.clientWidth) return;
  const headings = [...frame.querySelectorAll("th")].map((heading) => heading.textContent);
  // A list of names and values needs only to wrap.
  frame.classList.add(headings.length <= 2 ? "wrapped" : "cards");
  for (const cell of frame.querySelectorAll("td:not([data-heading])")) {
    cell.dataset.heading = headings[cell.cellIndex];
    const columns = Math.ceil(cell.textContent.length / CHARACTERS_IN_A_COLUMN);
    cell.style.gridColumn = `span ${Math.min(MOST_COLUMNS, Math.max(1, columns))}`;
    cell.classList.toggle("blank", cell.textContent === "" || cell.textContent === "\u2013");
  }
}

addEventListener("DOMContentLoaded", () => {
  const frames = document.querySelectorAll(".table");
  let width = 0;
  const fitAll = () => {
    if (width !== document.body.clientWidth) frames.forEach(fitTable);
    width = document.body.clientWidth;
  };
  fitAll();
  addEventListener("resize", fitAll);
  frames.forEach((frame) => frame.querySelector("details")?.addEventListener("toggle", () => fitTable(frame)));
});
