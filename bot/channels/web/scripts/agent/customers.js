// The tools that concern customers: a conversation, the unanswered questions, and erasure.

function moment(iso) {
  const at = new Date(iso);
  const twoDigits = (figure) => String(figure).padStart(2, "0");
  const day = [at.getFullYear(), at.getMonth() + 1, at.getDate()].map(twoDigits).join("-");
  return `${words.date(day)} ${twoDigits(at.getHours())}:${twoDigits(at.getMinutes())}`;
}

function setUpConversation() {
  tool("conversation", async ({ reference }) => {
    const { channel, turns } = await request(`v1/agent/conversations/${encodeURIComponent(reference)}`);
    const item = ({ at, status, language, question, reply }) =>
      el(
        "li",
        {},
        el("small", {}, `${moment(at)} · ${words.say(`status.${status}`)}`),
        el("p.asked", { lang: language }, question),
        el("p", { lang: language }, reply),
      );
    return [el("h3", {}, words.say("channel", { channel })), el("ol.transcript", {}, turns.map(item))];
  });
}

function setUpUnanswered() {
  return tool("unanswered", async () => {
    const { total, questions } = await request("v1/agent/unanswered");
    if (!total) return el("p", {}, words.say("unanswered.none"));
    const rows = questions.map((each) => [
      each.text,
      words.number(each.count),
      words.say(`status.${each.status}`),
      moment(each.last_asked),
    ]);
    const caption = words.say("unanswered.shown", { shown: rows.length, total: words.number(total) });
    return [
      downloadButton(() => download("v1/agent/unanswered.csv", "unanswered.csv")),
      table(caption, headings("question", "times", "outcome", "last_asked"), rows, [1]),
    ];
  });
}

function setUpErasure() {
  const { form } = tool("erase", async ({ by, customer }) => {
    if (!confirm(words.say("erase.confirm", { customer }))) return null;
    const { erased_turns: count } = await request("v1/agent/erase", { json: { [by]: customer } });
    form.elements.customer.value = "";
    fill(document.querySelector("#conversation .output")); // it may be what was just erased
    return el("p", {}, words.say(count ? "erase.done" : "erase.nothing", { count }));
  });
}
