const SHOWN_ROWS = 200; // of each table; the export has every row
const UPLOAD_SECONDS = 180;

function setUpBillCheck(plans) {
  const billCheck = tool("bill", async ({ file, ...fields }, status) => {
    const most = billCheck.form.elements.file.dataset.mostMebibytes;
    if (file.size > most * 2 ** 20)
      return el("p.error", { role: "alert" }, words.say("bill.too_large", { most }));
    const path = `v1/bill-check?${billQuery(fields)}`;
    const sending = {
      body: file,
      seconds: UPLOAD_SECONDS,
      headers: { "Content-Type": "application/octet-stream" },
    };
    const check = await upload(path, sending, progressIn(status));
    const asTable = { ...sending, headers: { ...sending.headers, Accept: "text/csv" } };
    return [
      billSummary(check),
      downloadButton(() => download(path, "bill-check.csv", asTable)),
      billDetails(check),
    ];
  });
  offerPlans(billCheck, plans);
}

// The bar fills while the file is sent, and then moves by itself while the rows are checked.
function progressIn(status) {
  const [text, bar] = [el("span", {}, words.say("bill.sending")), el("progress", { value: 0 })];
  fill(status, el("label", {}, text, bar));
  return (share) => {
    if (share < 1) return bar.setAttribute("value", share);
    bar.removeAttribute("value");
    fill(text, words.say("bill.checking"));
  };
}

function billQuery({ contract, options = [], ...fields }) {
  const [months = "", benefit = ""] = contract?.split(" ") ?? [];
  const pairs = Object.entries(fields).map(([name, value]) => {
    const [, column] = name.split("column.");
    return column ? ["columns", `${column}=${value === "-" ? "" : value}`] : [name, value];
  });
  return new URLSearchParams([
    ...pairs,
    ["contract", months],
    ["benefit", benefit],
    ...options.map((id) => ["options", id]),
  ]);
}

function billSummary(check) {
  const figure = (key) =>
    check[key] &&
    el("div", {}, el("dt", {}, words.say(`bill.${key}`)), el("dd", {}, words.money(check[key])));
  const compared = check.compared ? ["charged_total", "overcharged", "undercharged"] : [];
  const counts = { rows: check.rows, compared: check.compared, differing: check.differences.length };
  return [
    el("dl.figures", {}, ["usage_total", ...compared].map(figure)),
    el("p", {}, words.say("bill.counts", counts)),
    check.cheapest && [el("p", {}, check.cheapest.text), noteList(check.cheapest.notes)],
  ];
}

function billDetails(check) {
  const money = (figure) => (figure ? words.money(figure) : "–");
  const explained = (row) => [
    row.label,
    [row.arithmetic, ...row.notes.map((note) => note.text)]
      .filter(Boolean)
      .map((text) => el("small", {}, text)),
    sourceLines(words, row.sources),
  ];
  const checked = (row) => [
    String(row.row),
    words.date(row.date),
    explained(row),
    ...[row.charged, row.expected, row.difference].map(money),
  ];
  const checkedHeadings = headings("row", "date", "use", "charged", "expected", "difference");
  const rowsOf = (key, columns, cells, figures) => {
    const rows = check[key];
    const caption = words.say(`bill.${key}`, { count: words.number(rows.length) });
    return (
      rows.length && [
        table(caption, columns, rows.slice(0, SHOWN_ROWS).map(cells), figures),
        rows.length > SHOWN_ROWS && el("p.muted", {}, words.say("bill.more", { shown: SHOWN_ROWS })),
      ]
    );
  };
  const lines = check.lines.map((line) => ({ ...line, label: `${line.month}: ${line.label}` }));
  const ignored = check.ignored_columns.join(", ");
  return [
    rowsOf("differences", checkedHeadings, checked, [3, 4, 5]),
    rowsOf("unpriced", checkedHeadings, checked, [3, 4, 5]),
    rowsOf("unreadable", headings("row", "cause"), (row) => [String(row.row), row.text]),
    rowsOf("skipped", headings("row", "cause"), (row) => [
      String(row.row),
      words.say(`skipped.${row.reason}`),
    ]),
    ignored && el("p.muted", {}, words.say("bill.ignored", { columns: ignored })),
    el("h3", {}, words.say("bill.whole")),
    fullTrace({ ...check, lines }),
  ];
}
