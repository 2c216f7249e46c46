const latestWork = new WeakMap();

// Shows what `work` gives, or why it failed. Until then `work` may fill the status line that it is given.
// If work overlaps, only the latest is shown.
async function showIn(output, work) {
  latestWork.set(output, work);
  const status = el("p.muted", {}, words.say("working"));
  fill(output, status);
  let shown;
  try {
    shown = await work(status);
  } catch (error) {
    if (error.status === 401 && keptKey.read()) return signOut(); // the key has been revoked
    shown = errorNotice(error, output);
  }
  if (latestWork.get(output) === work) fill(output, shown);
}

// Wires the form of a section to the output below it. `answer` gets the fields that are filled in.
function tool(id, answer) {
  const form = document.querySelector(`#${id} form`);
  const output = document.querySelector(`#${id} .output`);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    showIn(output, (status) => answer(filledFields(form), status));
  });
  // The browser cannot point at a faulty field that is folded away.
  form.addEventListener("invalid", ({ target }) => target.closest("details")?.setAttribute("open", ""), true);
  // A price must never stand beside fields that it was not worked out for.
  form.addEventListener("input", () => {
    latestWork.delete(output);
    fill(output);
  });
  return { form, output };
}

// Checkboxes named `options` give a list, any other gives true, and a field with `inputmode` a number.
function filledFields(form) {
  const fields = {};
  for (const [name, entry] of new FormData(form)) {
    const value = typeof entry === "string" ? entry.trim() : entry;
    if (!value) continue;
    if (name === "options") (fields.options ??= []).push(value);
    else if (form.elements[name].type === "checkbox") fields[name] = true;
    else fields[name] = form.elements[name].inputMode ? Number(value.replace(",", ".")) : value;
  }
  return fields;
}

// A field that does not apply is neither seen, checked nor sent.
function reveal(part, applies) {
  part.hidden = !applies;
  for (const control of part.querySelectorAll("input, select")) control.disabled = !applies;
}

function groupsOf(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

function planChoices(plans) {
  return groupsOf(plans, (plan) => plan.operator).map((own) =>
    el(
      "optgroup",
      { label: own[0].operator_name },
      own.map((plan) => new Option(plan.name, plan.id)),
    ),
  );
}

// Fills the form's list of plans, and keeps its lines, add-ons and contracts those of the chosen one.
function offerPlans({ form, output }, plans) {
  const { plan: list, line, contract } = form.elements;
  const boxes = form.querySelector(".options");

  async function follow() {
    const plan = plans.find((each) => each.id === list.value);
    reveal(line.closest("label"), Boolean(plan.group));
    fill(boxes);
    if (contract) contract.length = 1;
    const [{ options }, { contracts }] = await Promise.all([
      request(`v1/options?plan=${plan.id}`),
      request(`v1/plans/${plan.id}`),
    ]);
    if (list.value !== plan.id) return;
    const box = ({ id, name }) =>
      el("label.check", {}, el("input", { type: "checkbox", name: "options", value: id }), name);
    const choice = (each) => new Option(contractText(words, each), `${each.months} ${each.benefit ?? ""}`);
    fill(boxes, options.map(box));
    if (contract) fill(contract, contract.firstElementChild, contracts.map(choice));
  }

  const update = () => follow().catch((error) => fill(output, errorNotice(error, output)));
  fill(list, planChoices(plans)).addEventListener("change", update);
  update();
}

// `figures` numbers the columns that are set to the right. The table scrolls by itself on a narrow screen.
function table(caption, headings, rows, figures = []) {
  const cell = (tag, content, column) => el(figures.includes(column) ? `${tag}.figure` : tag, {}, content);
  const head = el(
    "tr",
    {},
    headings.map((heading, column) => cell("th", heading, column)),
  );
  const body = rows.map((row) =>
    el(
      "tr",
      {},
      row.map((content, column) => cell("td", content, column)),
    ),
  );
  return el(
    "div.table",
    { tabindex: 0, role: "group", "aria-label": caption },
    el("table", {}, el("caption", {}, caption), el("thead", {}, head), el("tbody", {}, body)),
  );
}

function headings(...keys) {
  return keys.map((key) => words.say(`heading.${key}`));
}

function listUnder(key, texts) {
  return (
    texts.length > 0 && [
      el("h3", {}, words.say(key)),
      el(
        "ul",
        {},
        texts.map((text) => el("li", {}, text)),
      ),
    ]
  );
}

function downloadButton(start) {
  const outcome = el("div");
  return [
    el("button.quiet", { type: "button", click: () => showIn(outcome, start) }, words.say("download")),
    outcome,
  ];
}
