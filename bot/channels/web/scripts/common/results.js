// The engine's answers as elements. Every figure is the service's own: none is worked out here.

function breakdown(words, price) {
  const row = (label, details, charge) =>
    el(
      "tr",
      {},
      el(
        "th",
        { scope: "row" },
        label,
        details.map((text) => el("small", {}, text)),
      ),
      el("td", {}, charge),
    );
  const lines = price.lines.map((line) =>
    row(
      line.label,
      lineDetails(words, line),
      line.charge ? words.money(line.charge) : words.say(line.status),
    ),
  );
  const net = price.total_net ? [words.say("net", { net: words.money(price.total_net) })] : [];
  const total = price.total && row(words.say(`total.${price.status}`), net, words.money(price.total));
  return el("table.breakdown", {}, el("tbody", {}, lines), total && el("tfoot", {}, total));
}

function lineDetails(words, line) {
  const asked = line.unit && words.amount(line.asked, line.unit);
  const billed = line.unit && words.amount(line.billed, line.unit);
  return [
    asked === billed ? asked : words.say("rounded", { asked, billed }),
    ...line.allowances.map((each) => words.say("included", { amount: allowanceText(words, each) })),
    arithmetic(words, line),
  ].filter(Boolean);
}

function arithmetic(words, line) {
  if (!line.unit_price || !Number(line.quantity)) return "";
  const factors = [line.members !== 1 && line.members, (line.per || line.quantity !== "1") && line.quantity];
  const shown = factors.filter(Boolean).map(words.number);
  return shown.length ? [...shown, unitPrice(words, line.unit_price, line.per)].join(" × ") : "";
}

function unitPrice(words, price, per) {
  return per ? words.say(`per.${per}`, { price: words.money(price) }) : words.money(price);
}

function allowanceText(words, allowance) {
  return `${words.amount(allowance.amount, allowance.unit)} ${allowance.name}`;
}

function purchasesText(options) {
  return options.map(({ name, count }) => (count > 1 ? `${count} × ${name}` : name)).join(" + ");
}

function contractText(words, { months, benefit }) {
  if (!months) return "";
  return words.say("contract", { months }) + (benefit ? ` (${words.say(`benefit.${benefit}`)})` : "");
}

function noteList(notes) {
  return (
    notes.length > 0 &&
    el(
      "ul.notes",
      {},
      notes.map((note) => el("li", {}, note.text)),
    )
  );
}

// One line for each price list: its title, its date, and the sections that were used.
function sourceLines(words, sources) {
  const lists = new Map(sources.map((source) => [source.pricelist, source]));
  return [...lists.values()].map(({ pricelist, title, date }) => {
    const sections = sources
      .filter((source) => source.pricelist === pricelist)
      .map((source) => source.section);
    const dated = date ? words.date(date) : words.say("undated");
    return el("p.source", {}, words.say("source", { title, dated, sections: sections.join("; ") }));
  });
}

// A bar for each plan, from zero. A total that lacks a price, or buys slowed data, is hatched and says so.
function bars(words, offers, more = () => null) {
  const dearest = Math.max(...offers.map((offer) => Number(offer.total))) || 1;
  const items = offers.map((offer) => {
    const bar = el(`span.bar.${offer.fit}`);
    bar.style.width = `${(100 * offer.total) / dearest}%`;
    const remarks = [
      contractText(words, offer.contract),
      offer.options.length && `+ ${purchasesText(offer.options)}`,
      offer.fit !== "fits" && words.say(`fit.${offer.fit}`),
      offer.old_list && words.say("old_list"),
    ].filter(Boolean);
    const name = el("span", {}, el("b", {}, offer.name), " ", el("small", {}, offer.operator_name));
    return el(
      offer.rank === 1 && offer.fit === "fits" ? "li.first" : "li",
      {},
      el("div.offer", {}, name, " ", el("b", {}, words.money(offer.total))),
      el("div.track", {}, bar),
      remarks.length && el("small", {}, remarks.join(" · ")),
      more(offer),
    );
  });
  return el("ol.bars", { "aria-label": words.say("ranking") }, items);
}
