// "Try it": sends a form's request and shows the answer as text.

function addressOf(form) {
  let path = form.dataset.path;
  const query = new URLSearchParams();
  for (const [name, value] of new FormData(form)) {
    if (path.includes(`{${name}}`)) path = path.replace(`{${name}}`, encodeURIComponent(value));
    else if (value) query.set(name, value);
  }
  return `.${path}?${query}`; // relative, so that the page also works behind a proxy's prefix
}

async function send(form) {
  const key = document.getElementById("key").value.trim();
  const response = await fetch(addressOf(form), {
    method: form.dataset.method,
    headers: { "Content-Type": "application/json", ...(key && { Authorization: `Bearer ${key}` }) },
    body: form.querySelector("textarea")?.value,
  });
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const body = isJson ? JSON.stringify(await response.json(), null, 2) : await response.text();
  return `HTTP ${response.status}\n\n${body}`;
}

document.addEventListener("submit", async (event) => {
  event.preventDefault();
  const output = event.target.querySelector("output");
  output.hidden = false;
  output.textContent = "…";
  output.textContent = await send(event.target).catch((error) => `No answer: ${error.message}`);
});
