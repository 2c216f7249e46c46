const words = wordsFor(document.documentElement.lang);
const keptKey = tabStorage(`tarifko-agent:${SERVICE}`);
let agentKey = null;

// The form's inputs that go into a field of the API under another name.
const INPUTS_OF = { seconds: ["minutes"], megabytes: ["data", "gigabytes"] };

function signed(headers) {
  return { ...headers, Authorization: `Bearer ${agentKey}`, "Accept-Language": words.language };
}

// The API, with the agent's key and in the page's language.
function request(path, { headers, ...options } = {}) {
  return api(path, { ...options, headers: signed(headers) });
}

// Like `request`, but `sent` is told the share of the body that has left, which `fetch` cannot tell.
function upload(path, { body, seconds, headers }, sent) {
  return new Promise((resolve, reject) => {
    const call = new XMLHttpRequest();
    call.open("POST", new URL(path, SERVICE));
    call.responseType = "json";
    call.timeout = seconds * 1000;
    for (const header of Object.entries(signed(headers))) call.setRequestHeader(...header);
    call.upload.onprogress = ({ loaded, total }) => sent(loaded / total);
    call.onloadend = () =>
      call.status === 200 && call.response
        ? resolve(call.response)
        : reject(new ApiError(call.status, call.response ?? undefined));
    call.send(body);
  });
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

function errorNotice(error, output) {
  if (!(error instanceof ApiError)) throw error;
  const own =
    error.code === "invalid_field"
      ? faultyFieldText(error.field, output.closest("section").querySelector("form"))
      : WORDS[words.language][`error.${error.code}`];
  return el("p.error", { role: "alert" }, own ?? (error.message || words.say("error.no_answer")));
}

// The API words such a fault for programmers, and in English.
function faultyFieldText(path, form) {
  const name = path.split(".").at(-1);
  const input = [...(INPUTS_OF[name] ?? []), name].map((each) => form.elements[each]).find(Boolean);
  const label = input?.labels?.[0].firstChild.textContent.trim();
  return label ? words.say("error.field", { label }) : words.say("error.fields");
}
