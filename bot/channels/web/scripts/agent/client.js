const words = wordsFor(document.documentElement.lang);
const keptKey = tabStorage(`tarifko-agent:${SERVICE}`);
let agentKey = null;

// The API, with the agent's key and in the page's language.
function request(path, { headers, ...options } = {}) {
  const signed = { ...headers, Authorization: `Bearer ${agentKey}`, "Accept-Language": words.language };
  return api(path, { ...options, headers: signed });
}

async function download(path, filename, options) {
  const href = URL.createObjectURL(await request(path, { ...options, as: "blob" }));
  el("a", { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

// Loading the page anew leaves nothing of a customer on the screen.
function signOut() {
  keptKey.write(null);
  location.reload();
}

function errorNotice(error) {
  if (!(error instanceof ApiError)) throw error;
  const own = WORDS[words.language][`error.${error.code}`];
  return el("p.error", { role: "alert" }, own ?? (error.message || words.say("error.no_answer")));
}
