function main() {
  const { form, output } = tool("sign-in", async ({ key }) => {
    await signIn(key);
    form.reset();
  });
  document.querySelector("#sign-out").addEventListener("click", signOut);
  const key = keptKey.read();
  if (key) showIn(output, () => signIn(key));
}

async function signIn(key) {
  if (!/^[!-~]+$/.test(key)) throw new ApiError(401, { code: "key_invalid" }); // no header could carry it
  agentKey = key;
  const [{ name }, { plans }] = await Promise.all([request("v1/agent/key"), request("v1/plans")]);
  const desk = document.querySelector("#desk");
  if (!desk.hidden) return; // the form was sent twice
  keptKey.write(key);
  document.querySelector("#agent-name").textContent = name;
  document.querySelector("#sign-in").hidden = true;
  desk.hidden = document.querySelector("#account").hidden = false;

  setUpConversation();
  setUpErasure();
  const unanswered = setUpUnanswered();
  for (const setUp of [setUpCalculator, setUpZones, setUpComparison, setUpBillCheck]) setUp(plans);

  const follow = () => {
    const section = showTool(desk);
    if (section.contains(unanswered.form)) unanswered.form.requestSubmit();
    section.querySelector("h2").focus({ preventScroll: true });
    scrollTo(0, 0);
  };
  addEventListener("hashchange", follow);
  follow();
}

// The address names the tool, so that a reload, a bookmark and the back button all work.
function showTool(desk) {
  const links = [...desk.querySelectorAll("nav a")];
  const current = links.find((link) => link.hash === location.hash) ?? links[0];
  for (const link of links) {
    link.ariaCurrent = link === current ? "page" : null;
    desk.querySelector(link.hash).hidden = link !== current;
  }
  return desk.querySelector(current.hash);
}
