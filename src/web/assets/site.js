// Every page works without this file. Text from the data only ever enters the page as text.

const { root, ids } = document.body.dataset;
const MAX_ROWS = 1000;

/** @type {(tag: string, properties?: object, ...children: (Node|string)[]) => HTMLElement} */
const element = (tag, properties = {}, ...children) => {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
};

/** @param {HTMLInputElement} input */
function suggest(input) {
  const list = element("ul", { id: "suggestions", className: "suggestions", role: "listbox", hidden: true });
  list.ariaLabel = input.placeholder;
  input.after(list);
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list" });
  input.setAttribute("aria-controls", list.id);
  let chosen = -1;
  /** @param {HTMLElement[]} options */
  const show = (options) => {
    list.replaceChildren(...options);
    list.hidden = options.length === 0;
    input.ariaExpanded = String(!list.hidden);
    input.removeAttribute("aria-activedescendant");
    chosen = -1;
  };
  show([]);
  input.addEventListener("input", async () => {
    const prefix = input.value;
    const reply = await fetch(`${root}reconcile/suggest/entity?${new URLSearchParams({ prefix, limit: "8" })}`);
    const { result = [] } = await reply.json();
    if (input.value !== prefix || document.activeElement !== input) return;
    show(result.map(({ id, name }, at) =>
      element("li", { id: `option-${at}`, role: "option", onmousedown: () => location.assign(`${root}doc/${id}`) }, name)));
  });
  input.addEventListener("blur", () => show([]));
  input.addEventListener("keydown", (event) => {
    const options = [...list.children];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && options.length) {
      chosen = (Math.max(chosen, step < 0 ? 0 : -1) + step + options.length) % options.length;
      options.forEach((option, at) => { option.ariaSelected = String(at === chosen); });
      input.setAttribute("aria-activedescendant", options[chosen].id);
    } else if (event.key === "Enter" && chosen >= 0) {
      options[chosen].onmousedown();
    } else if (event.key === "Escape" && options.length) {
      show([]);
    } else {
      return;
    }
    event.preventDefault();
  });
}

/** @param {string} query */
const ask = (query) => fetch(`${root}sparql`, {
  method: "POST",
  headers: { Accept: "application/sparql-results+json, text/turtle;q=0.9" },
  body: new URLSearchParams({ query }),
});

/** @param {string[]} variables @param {Record<string, {type: string, value: string}>[]} rows */
async function table(variables, rows) {
  const terms = rows.flatMap(Object.values);
  const own = new Set(terms.filter(({ type, value }) => type === "uri" && value.startsWith(ids)).map(({ value }) => `<${value}>`));
  const named = await ask(`SELECT * { VALUES ?s { ${[...own].join(" ")} } ?s skos:prefLabel ?label }`);
  const found = named.ok ? (await named.json()).results.bindings : [];
  const labels = new Map(found.map(({ s, label }) => [s.value, label.value]));
  const cell = ({ type, value } = { type: "", value: "" }) => {
    if (type !== "uri" || !/^https?:/.test(value)) return element("td", {}, value);
    const href = value.startsWith(ids) ? `${root}id/${value.slice(ids.length)}` : value;
    return element("td", {}, element("a", { href, title: value }, labels.get(value) ?? value));
  };
  return element("table", {},
    element("thead", {}, element("tr", {}, ...variables.map((name) => element("th", { scope: "col" }, name)))),
    element("tbody", {}, ...rows.map((row) => element("tr", {}, ...variables.map((name) => cell(row[name]))))));
}

/** @param {HTMLFormElement} form */
function editor(form) {
  const [text, outcome, answer] = ["query", "outcome", "answer"].map((id) => document.getElementById(id));
  const run = async () => {
    history.replaceState(null, "", `?${new URLSearchParams({ query: text.value })}`);
    Object.assign(outcome, { className: "", textContent: "…" });
    answer.replaceChildren();
    const reply = await ask(text.value);
    if (!reply.ok) {
      Object.assign(outcome, { className: "notice", textContent: await reply.text() });
      const [, line, column] = outcome.textContent.match(/at (\d+):(\d+)/) ?? [];
      if (!line) return;
      const at = text.value.split("\n").slice(0, line - 1).reduce((sum, { length }) => sum + length + 1, column - 1);
      text.focus();
      text.setSelectionRange(Math.max(at - 1, 0), at + 1);
    } else if (reply.headers.get("Content-Type").includes("json")) {
      const { head, results, boolean } = await reply.json();
      const rows = results?.bindings ?? [];
      if (results) answer.append(await table(head.vars, rows.slice(0, MAX_ROWS)));
      const cut = rows.length > MAX_ROWS ? `, ${outcome.dataset.shown} ${MAX_ROWS}` : "";
      outcome.textContent = results ? `${outcome.dataset.rows} ${rows.length}${cut}` : String(boolean);
    } else {
      answer.append(element("pre", {}, await reply.text()));
      outcome.textContent = "Turtle";
    }
  };
  form.addEventListener("submit", (event) => {
    if (event.submitter.id !== "run") return;
    event.preventDefault();
    run();
  });
  text.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  });
  if ("run" in form.dataset) run();
}

for (const coded of document.querySelectorAll("[data-code]")) {
  const type = coded.dataset.code;
  if (!(type === "region" ? /^[A-Z]{2}$/ : /^[a-z]{2,3}$/).test(coded.textContent)) continue;
  coded.textContent = new Intl.DisplayNames(document.documentElement.lang, { type }).of(coded.textContent);
}

for (const [id, enhance] of Object.entries({ q: suggest, sparql: editor })) {
  const found = document.getElementById(id);
  if (found) enhance(found);
}
