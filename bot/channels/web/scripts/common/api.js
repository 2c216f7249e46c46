// Routes are relative to this script, so the service may stand behind any host and path.
const SCRIPT = document.currentScript;
const SERVICE = new URL(".", SCRIPT.src);

// `status` is 0 if no answer came. The message is the problem's `detail`, if the service gave one.
class ApiError extends Error {
  constructor(status, problem = {}) {
    super(problem.detail);
    this.status = status;
    this.code = problem.code;
    this.field = problem.field;
  }
}

// Gives the answer's JSON, or with `as: "blob"` its bytes. Fails only with an ApiError.
async function api(path, { json, as = "json", seconds = 15, headers = {}, body } = {}) {
  if (json) {
    body = JSON.stringify(json);
    headers = { ...headers, "Content-Type": "application/json" };
  }
  let response;
  try {
    response = await fetch(new URL(path, SERVICE), {
      method: body ? "POST" : "GET",
      headers,
      body,
      signal: AbortSignal.timeout(seconds * 1000),
    });
    if (response.ok) return await response[as]();
  } catch {
    throw new ApiError(0);
  }
  throw new ApiError(response.status, await response.json().catch(() => undefined));
}
