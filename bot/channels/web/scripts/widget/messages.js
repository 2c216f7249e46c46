const ICONS = {
  chat: "M21 11.5a8.5 8.5 0 0 1-12.4 7.6L3 21l1.9-5.6A8.5 8.5 0 1 1 21 11.5zM8.5 11.5h.01M12.5 11.5h.01M16.5 11.5h.01",
  close: "M6 6l12 12M18 6L6 18",
  restart: "M4 12a8 8 0 1 0 2.6-5.9L4 8.5M4 4v4.5h4.5",
  send: "M12 19V5M6 11l6-6 6 6",
};

function icon(name) {
  const [svg, path] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  );
  svg.setAttribute("viewBox", "0 0 24 24");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

function iconButton(name, label, click) {
  return el(`button.icon.${name}`, { type: "button", "aria-label": label, title: label, click }, icon(name));
}

function questionBubble(words, question) {
  return el(
    "p.bubble.question",
    {},
    el("span.unseen", {}, words.say("you")),
    el("span", { dir: "auto" }, question),
  );
}

// A reply is in the language of its question, which need not be the widget's.
function replyBubble(reply) {
  const words = wordsFor(reply.language);
  const lines = reply.text.replaceAll(" × ", "\u00a0×\u00a0").split("\n").filter(Boolean);
  const source = reply.sources.length && lines.at(-1).startsWith(words.say("source_start")) && lines.pop();
  const [first, ...rest] = lines;
  const details = reply.price && [breakdown(words, reply.price), noteList(unsaid(reply))];
  const toggle = ({ target }) => target.open && target.scrollIntoView({ block: "nearest" });
  return el(
    "div.bubble.reply",
    { lang: words.language },
    el("p", {}, el("span.unseen", {}, words.say("assistant")), withBoldPrice(words, first ?? "")),
    reply.offers?.length > 1 && bars(words, reply.offers),
    rest.map((line) => el(line.startsWith("• ") ? "p.item" : "p", {}, line)),
    source && el("p.source", {}, source),
    details &&
      el(
        "details",
        { toggle },
        el("summary", {}, words.say("breakdown")),
        details,
        sourceLines(words, reply.sources),
      ),
  );
}

function unsaid(reply) {
  return reply.price.notes.filter((note) => !reply.text.includes(note.text));
}

// A reply gives its figure first, so the first price in it is the one to stand out.
function withBoldPrice(words, line) {
  const found = line.match(words.say("money", { amount: "\\d[\\d.,]*" }));
  if (!found) return line;
  return [line.slice(0, found.index), el("strong", {}, found[0]), line.slice(found.index + found[0].length)];
}

function failureNotice(words, status, retry) {
  let cause = status >= 400 ? "unavailable" : "network";
  if (status === 429) cause = "busy";
  const button = el("button", { type: "button", click: retry }, words.say("retry"));
  return el("p.failure", {}, words.say(`failed.${cause}`), " ", button);
}
