// The first of these language tags that the service speaks, else its default.
function chooseLanguage(...tags) {
  const languages = tags.map((tag) => tag?.toLowerCase().split("-")[0]);
  return languages.find((language) => Object.hasOwn(WORDS, language)) ?? DEFAULT_LANGUAGE;
}

function wordsFor(tag) {
  const language = chooseLanguage(tag);
  const templates = WORDS[language];
  const say = (key, figures = {}) => templates[key].replace(/\{(\w+)\}/g, (_, name) => figures[name]);

  // Prices come as decimal strings and stay strings, so that none is rounded a second time.
  function number(figure) {
    const [whole, decimals] = String(figure).split(".");
    const grouped = whole.replace(/\B(?=(\d{3})+$)/g, say("group_sign"));
    return decimals ? grouped + say("decimal_sign") + decimals : grouped;
  }

  const money = (figure) => say("money", { amount: number(figure) }).replaceAll(" ", "\u00a0");
  const counted = (unit, figure) => say(`unit.${unit}`, { n: number(figure) });

  function duration(seconds) {
    const minutes = Math.floor(seconds / 60);
    const rest = Math.round(seconds % 60);
    const parts = [(minutes || !rest) && counted("minutes", minutes), rest && counted("seconds", rest)];
    return parts.filter(Boolean).join(" ");
  }

  function data(megabytes) {
    if (megabytes > 0 && megabytes < 1) return counted("kilobytes", Math.round(megabytes * 1024));
    const rounded = Number(megabytes.toFixed(2));
    return rounded >= 1024 && rounded % 512 === 0
      ? counted("gigabytes", rounded / 1024)
      : counted("megabytes", rounded);
  }

  function amount(figure, unit) {
    if (unit === "money") return money(figure);
    if (unit === "seconds") return duration(figure);
    return unit === "megabytes" ? data(Number(figure)) : counted(unit, figure);
  }

  function date(iso) {
    const [year, month, day] = iso.split("-");
    return say("date", { year, month, day });
  }

  return { language, say, number, money, amount, date };
}
