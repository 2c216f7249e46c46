const ELEMENT = "tarifko-widget";
const SMALL_SCREEN = "(max-width: 480px), (max-height: 480px)"; // as in widget.css

function main() {
  if (document.body) mount();
  else document.addEventListener("DOMContentLoaded", mount);
}

function mount() {
  if (document.querySelector(ELEMENT)) return;
  const { language, operator, plan, color, name, inline } = SCRIPT.dataset;
  const words = wordsFor(chooseLanguage(language, document.documentElement.lang));
  // Unless the attribute names a known language, none is sent, so that each question is answered in its own.
  const context = {
    language: language?.toLowerCase().startsWith(words.language) ? words.language : undefined,
    operator: operator || undefined,
    plan: plan || undefined,
  };
  const chat = new Chat(words, new Conversation(context));
  const title = name || words.say("name");
  const header = el(
    "div.header",
    {},
    el("span.avatar", {}, icon("chat")),
    el("div", {}, el("h2", {}, title), el("p", {}, words.say("tagline"))),
    iconButton("restart", words.say("restart"), () => chat.restart()),
  );
  const host = el(ELEMENT, inline === undefined ? {} : { inline: "" });
  const root = el("div.theme", { lang: words.language });
  const sheet = new CSSStyleSheet(); // unlike a style element, it needs no leave from the site's CSP
  sheet.replaceSync(STYLES);
  host.attachShadow({ mode: "open" }).append(root);
  host.shadowRoot.adoptedStyleSheets = [sheet];
  if (color) paint(root, color);

  const show = (inline === undefined ? floating : inPlace)({ host, root, header, chat, title, words });
  document.addEventListener("click", (event) => {
    const question = event.target.closest?.("[data-tarifko-ask]")?.dataset.tarifkoAsk.trim();
    if (!question) return;
    event.preventDefault();
    show();
    chat.ask(question);
  });
  // Typing here must not set off the site's keyboard shortcuts.
  for (const type of ["keydown", "keypress", "keyup"])
    root.addEventListener(type, (event) => event.stopPropagation());
}

// Each of the two layouts puts the chat on the page, and returns the function that brings it into view.
function inPlace({ host, root, header, chat, title }) {
  root.append(el("section.panel", { "aria-label": title }, header, chat.scroller, chat.form));
  SCRIPT.after(host);
  chat.scroll();
  return () => {
    host.scrollIntoView({ block: "nearest" });
    chat.focus();
  };
}

function floating({ host, root, header, chat, title, words }) {
  const panel = el("dialog.panel", { "aria-label": title }, header, chat.scroller, chat.form);
  const launcher = el(
    "button.launcher",
    { "aria-haspopup": "dialog", click: open },
    icon("chat"),
    words.say("open"),
  );
  const isSmall = () => matchMedia(SMALL_SCREEN).matches;

  function open() {
    // Where it covers the page it is modal, so that the focus stays out of what cannot be seen.
    if (!panel.open) panel[isSmall() ? "showModal" : "show"]();
    chat.conversation.update({ open: true });
    chat.scroll();
    chat.focus();
  }

  header.append(iconButton("close", words.say("close"), () => panel.close()));
  panel.addEventListener("keydown", (event) => event.key === "Escape" && panel.close());
  panel.addEventListener("close", () => {
    chat.conversation.update({ open: false });
    launcher.focus();
  });
  root.append(panel, launcher);
  document.body.append(host);
  if (root.showPopover) {
    root.popover = "manual"; // the top layer, where no transform or z-index of the site reaches
    root.showPopover();
  }
  if (chat.conversation.state.open && !isSmall()) {
    panel.open = true; // unlike show(), leaves the focus with the page
    chat.scroll();
  }
  return open;
}

// Text on the site's colour is black or white, whichever has more contrast: that is always over 4.5 to 1.
function paint(root, color) {
  const canvas = document.createElement("canvas").getContext("2d");
  canvas.fillStyle = "transparent";
  canvas.fillStyle = color; // reads back as #rrggbb only if it is an opaque colour
  if (!canvas.fillStyle.startsWith("#")) {
    console.error(`Tarifko: data-color must be an opaque colour such as #0a7d55, not "${color}".`);
    return;
  }
  const [red, green, blue] = canvas.fillStyle.match(/\w\w/g).map((hex) => {
    const share = parseInt(hex, 16) / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  const isLight = 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.179;
  root.style.setProperty("--accent", canvas.fillStyle);
  root.style.setProperty("--on-accent", isLight ? "#000" : "#fff");
}
