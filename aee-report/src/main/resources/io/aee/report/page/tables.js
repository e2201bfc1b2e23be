// Sets a table that is wider than the page more tightly, or else as a card for each row, so that nothing is cut off.

// A cell of a card takes one column of its grid for about this many characters, and at most a phone's whole line.
const CHARACTERS_IN_A_COLUMN = 9;
const MOST_COLUMNS = 4;

function fitTable(frame) {
  const fits = () => frame.querySelector("table").offsetWidth <= frame.clientWidth;
  frame.classList.remove("tight", "cards", "wrapped");
  if (fits()) return;
  frame.classList.add("tight");
  if (fits()) return;
  const headings = [...frame.querySelectorAll("th")].map((heading) => heading.textContent);
  // A list of names and values needs only to wrap.
  frame.classList.add(headings.length <= 2 ? "wrapped" : "cards");
  headings.forEach((heading, column) => {
    const cells = [...frame.querySelectorAll(`td:nth-child(${column + 1})`)];
    const longest = Math.max(1, ...cells.map((cell) => cell.textContent.length));
    for (const cell of cells) {
      cell.dataset.heading = heading;
      cell.style.gridColumn = `span ${Math.min(MOST_COLUMNS, longest <= CHARACTERS_IN_A_COLUMN ? 1 : Math.max(2, Math.round(longest / CHARACTERS_IN_A_COLUMN)))}`;
      cell.classList.toggle("blank", cell.textContent === "" || cell.textContent === "\u2013");
    }
  });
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
