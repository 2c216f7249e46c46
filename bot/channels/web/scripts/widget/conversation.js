const HISTORY_FORMAT = 1;
const KEPT_EXCHANGES = 40;
const SHOWN_PLANS = 5;
const WITH_BREAKDOWN = ["price", "trip", "budget"];

// The exchanges of this tab, each a `question` with its `reply` or, until one comes, without.
class Conversation {
  constructor(context) {
    this.context = context;
    this.storage = tabStorage(`tarifko:${SERVICE}:${context.operator ?? ""}`);
    const kept = this.storage.read();
    const usable = kept?.format === HISTORY_FORMAT && Array.isArray(kept.exchanges);
    this.state = usable ? kept : { format: HISTORY_FORMAT, exchanges: [] };
  }

  update(changes) {
    Object.assign(this.state, changes);
    this.storage.write({ ...this.state, exchanges: this.state.exchanges.slice(-KEPT_EXCHANGES) });
  }

  begin(question) {
    const exchange = { question };
    this.update({ exchanges: [...this.state.exchanges, exchange] });
    return exchange;
  }

  drop(exchange) {
    this.update({ exchanges: this.state.exchanges.filter((each) => each !== exchange) });
  }

  restart() {
    this.update({ exchanges: [], id: undefined });
  }

  holds(exchange) {
    return this.state.exchanges.includes(exchange);
  }

  async complete(exchange) {
    const json = { ...this.context, text: exchange.question, conversation_id: this.state.id };
    const reply = await api("v1/chat", { json });
    if (!this.holds(exchange)) return; // the visitor has started again meanwhile
    const { language, text, suggestions, sources, result } = reply;
    exchange.reply = { language, text, suggestions, sources };
    if (reply.result_type === "comparison") {
      exchange.reply.offers = result.plans.slice(0, SHOWN_PLANS).map(({ bill, ...offer }) => offer);
    } else if (WITH_BREAKDOWN.includes(reply.result_type) && result.lines.length) {
      exchange.reply.price = result;
    }
    this.update({ id: reply.conversation_id });
  }
}
