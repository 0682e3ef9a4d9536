const text = document.getElementById("filter");
const status = document.getElementById("status");
const entries = [...document.querySelectorAll("details.entry")];

function applyFilter() {
  const wanted = text.value.toLowerCase().split(/\s+/);
  for (const entry of entries) {
    const matches = wanted.every((word) => entry.dataset.compound.includes(word));
    entry.hidden = !matches || (status.value !== "" && entry.dataset.status !== status.value);
  }
  document.getElementById("shown").textContent = entries.filter((entry) => !entry.hidden).length;
}

text.addEventListener("input", applyFilter);
status.addEventListener("change", applyFilter);
