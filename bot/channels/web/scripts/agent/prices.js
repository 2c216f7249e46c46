// The tools that price: the calculator, a country's zones, and the comparison of plans.

const MEGABYTES = { MB: 1, GB: 1024 };

function fullTrace(price) {
  const cited = (line) => (line.section ? { ...line, label: `${line.label} [${line.section}]` } : line);
  const alternative = ({ options, total }) => `${purchasesText(options)}: ${words.money(total)}`;
  return [
    breakdown(words, { ...price, lines: price.lines.map(cited) }),
    noteList(price.notes),
    listUnder("alternatives", price.alternatives.map(alternative)),
    listUnder(
      "remaining",
      price.remaining.map((each) => allowanceText(words, each)),
    ),
    sourceLines(words, price.sources),
  ];
}

function setUpCalculator(plans) {
  const calculator = tool("calculator", async ({ minutes = 0, seconds = 0, data, unit, ...json }) => {
    if (json.service.endsWith("call")) json.seconds = minutes * 60 + seconds;
    if (json.service === "data") json.megabytes = data * MEGABYTES[unit];
    const price = await request("v1/quote", { json });
    return [
      el("p.headline", {}, price.total ? words.money(price.total) : words.say(price.status)),
      fullTrace(price),
    ];
  });
  const { form } = calculator;
  const follow = () => {
    const { service, number, destination, network } = form.elements;
    for (const part of form.querySelectorAll("[data-services]")) {
      reveal(part, part.dataset.services.split(" ").includes(service.value));
    }
    if (number.value.trim()) destination.disabled = network.disabled = true; // the number says both
  };
  form.addEventListener("input", follow);
  follow();
  offerPlans(calculator, plans);
}

// Plans of one list can differ abroad, so each list's column is for a plan that the agent can change.
function setUpZones(plans) {
  const lists = groupsOf(plans, (plan) => plan.pricelist);
  const { form } = tool("zones", async (fields) => {
    const chosen = lists.map(([{ pricelist }]) => plans.find((plan) => plan.id === fields[pricelist]));
    const cards = await Promise.all(
      chosen.map(({ id }) => request(`v1/zones?plan=${id}&country=${fields.country}`)),
    );
    const labels = new Map(cards.flatMap((card) => card.rates).map((rate) => [rate.kind, rate.label]));
    const rows = [...labels].map(([kind, label]) => [
      label,
      ...cards.map((card) => zoneCell(card.rates.find((rate) => rate.kind === kind))),
    ]);
    const names = (card) =>
      [...card.options, ...card.calling_options].map((each) => el("small", {}, each.name));
    rows.push([words.say("heading.options"), ...cards.map(names)]);
    const columns = chosen.map((plan) => [plan.name, el("small", {}, plan.operator_name)]);
    return [
      table(cards[0].country_name, [...headings("use"), ...columns], rows),
      cards.map((card, place) => [
        el("h3", {}, chosen[place].name),
        zoneNotes(card),
        sourceLines(words, card.sources),
      ]),
    ];
  });
  const picker = (own) =>
    el("label", {}, own[0].operator_name, el("select", { name: own[0].pricelist }, planChoices(own)));
  form.querySelector(".fields").append(...lists.map(picker));
}

function zoneCell(row) {
  if (!row) return "–";
  const details = [
    row.zone?.name,
    row.price && row.rate?.setup && words.say("setup", { price: words.money(row.rate.setup) }),
    row.price &&
      row.rate?.per === "minute" &&
      row.rate.steps &&
      words.say("steps", { steps: row.rate.steps.join("/") }),
    ...row.allowances.map((each) => words.say("first", { amount: allowanceText(words, each) })),
  ];
  return [
    el(row.status === "priced" ? "b" : "span.muted", {}, rateText(row)),
    details.filter(Boolean).map((text) => el("small", {}, text)),
  ];
}

function rateText({ status, price, rate }) {
  return status === "priced" && price ? unitPrice(words, price, rate?.per) : words.say(status);
}

function zoneNotes(card) {
  const noted = card.rates.flatMap(({ label, notes }) => notes.map(({ text }) => ({ label, text })));
  const ofRates = groupsOf(noted, (note) => note.text).map((same) => ({
    text: `${same[0].text} (${same.map((note) => note.label).join("; ")})`,
  }));
  return noteList([
    ...ofRates,
    ...card.notes.filter(({ text }) => !noted.some((note) => note.text === text)),
  ]);
}

function setUpComparison(plans) {
  const { form } = tool("compare", async ({ minutes, messages, gigabytes, months, ...json }) => {
    if (months) json.contract = { months: Number(months) };
    if (!json.profile) {
      json.usage = [
        minutes && { service: "call", seconds: minutes * 60 },
        messages && { service: "sms", messages },
        gigabytes && { service: "data", megabytes: gigabytes * MEGABYTES.GB },
      ].filter(Boolean);
    }
    const comparison = await request("v1/compare", { json });
    const bill = (offer) =>
      el("details", {}, el("summary", {}, words.say("breakdown")), fullTrace(offer.bill));
    return [
      el("p.muted", {}, words.say("compared", { usage: comparison.usage.map(useText).join(", ") || "0" })),
      comparison.reasons.length && [el("h3", {}, comparison.plans[0].name), noteList(comparison.reasons)],
      bars(words, comparison.plans, bill),
      noteList(comparison.notes),
    ];
  });
  const { operator, profile } = form.elements;
  const operators = groupsOf(plans, (plan) => plan.operator);
  operator.append(...operators.map(([plan]) => new Option(plan.operator_name, plan.operator)));
  reveal(operator.closest("label"), operators.length > 1);
  const follow = () => form.querySelectorAll(".own-usage").forEach((part) => reveal(part, !profile.value));
  profile.addEventListener("change", follow);
  follow();
}

function useText(use) {
  const unit = ["seconds", "messages", "megabytes"].find((name) => name in use);
  return (use.count > 1 ? `${use.count} × ` : "") + words.amount(use[unit], unit);
}
