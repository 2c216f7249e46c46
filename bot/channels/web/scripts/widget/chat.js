const LONGEST_TEXT = 1000; // as /v1/chat takes

// The log of messages, the suggestions below it, and the field to write in.
class Chat {
  constructor(words, conversation) {
    this.words = words;
    this.conversation = conversation;
    this.waitingFor = null;
    this.log = el("div.log", { role: "log", "aria-label": words.say("log") });
    this.typing = el("div.typing", { role: "status" });
    this.suggestions = el("div.suggestions", { role: "group", "aria-label": words.say("suggestions") });
    const scrollable = { tabindex: 0, role: "group", "aria-label": words.say("messages") };
    this.scroller = el("div.scroller", scrollable, this.log, this.typing, this.suggestions);
    this.field = el("input", {
      "aria-label": words.say("field"),
      placeholder: words.say("placeholder"),
      maxlength: LONGEST_TEXT,
      autocomplete: "off",
      enterkeyhint: "send",
      value: conversation.state.draft ?? "",
      input: () => conversation.update({ draft: this.field.value }),
    });
    this.sendButton = el("button.icon.send", { "aria-label": words.say("send") }, icon("send"));
    this.form = el("form", { submit: (event) => this.submit(event) }, this.field, this.sendButton);
    this.showAll();
  }

  showAll() {
    const { exchanges } = this.conversation.state;
    const welcome = el("div.bubble.reply", {}, el("p", {}, this.words.say("welcome")));
    fill(
      this.log,
      welcome,
      exchanges.map((exchange) => this.finish(this.start(exchange), exchange)),
    );
    const starters = this.words.say("starters").split("|");
    this.wait(null);
    this.suggest(
      exchanges.length ? exchanges.at(-1).reply : { language: this.words.language, suggestions: starters },
    );
  }

  restart() {
    this.conversation.restart();
    this.showAll();
  }

  submit(event) {
    event.preventDefault();
    const question = this.field.value.trim();
    if (!question || this.waitingFor) return;
    this.field.value = "";
    this.conversation.update({ draft: "" });
    this.ask(question);
  }

  async ask(question) {
    if (this.waitingFor) return;
    const exchange = this.conversation.begin(question);
    const node = this.log.appendChild(this.start(exchange));
    this.suggest(null);
    this.wait(exchange);
    this.scroll();
    let status;
    try {
      await this.conversation.complete(exchange);
    } catch (error) {
      status = error.status;
      if (error.message) console.error(`Tarifko: ${error.message}`); // for the site's developer
    }
    if (this.waitingFor !== exchange) return;
    this.wait(null);
    this.finish(node, exchange, status);
    this.suggest(exchange.reply);
    this.scroll();
  }

  start(exchange) {
    return el("div.exchange", {}, questionBubble(this.words, exchange.question));
  }

  finish(node, exchange, status) {
    const retry = () => {
      if (this.waitingFor) return;
      this.conversation.drop(exchange);
      node.remove();
      this.choose(exchange.question);
    };
    node.append(exchange.reply ? replyBubble(exchange.reply) : failureNotice(this.words, status, retry));
    return node;
  }

  suggest(reply) {
    const button = (text) =>
      el("button", { type: "button", lang: reply.language, click: () => this.choose(text) }, text);
    fill(this.suggestions, reply?.suggestions.map(button));
  }

  // The pressed button is about to vanish, and the focus must not go with it.
  choose(question) {
    this.focus();
    this.ask(question);
  }

  // On a touch screen, focus in the field would raise a keyboard over the reply.
  focus() {
    (matchMedia("(pointer: coarse)").matches ? this.scroller : this.field).focus({ preventScroll: true });
  }

  wait(exchange) {
    this.waitingFor = exchange;
    this.sendButton.setAttribute("aria-disabled", Boolean(exchange));
    const label = el("span.unseen", {}, this.words.say("typing"));
    fill(this.typing, exchange && el("div.bubble.reply", {}, label, el("i"), el("i"), el("i")));
  }

  // To the last question, so that a long reply is read from its start.
  scroll() {
    this.scroller.scrollTop = this.log.lastChild.offsetTop - 12;
  }
}
