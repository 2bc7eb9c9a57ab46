// The context view: what one agent loads and is offered in one project, and why it skips the rest.
import { act, ask } from "./actions.js";
import { get, orRefusal, Refusal, send } from "./api.js";
import { budget, strain, tokensAtStart } from "./budget.js";
import { contextTable } from "./context-table.js";
import { html, nothing } from "./lit-html.js";
import { badge, command, diffOf, empty, message, pathOf, refused, sentence, SEVERITY } from "./parts.js";
import { choose, linkHere, pin } from "./place.js";
import { count, expand, short } from "./words.js";

/** @type {View} */
export async function context(query) {
  const [projects, models] = await Promise.all([get("/projects"), get("/context/agents")]);
  const project =
    query.get("project") ?? projects.toSorted((a, b) => b.instruction_bytes - a.instruction_bytes)[0]?.path;
  const title = html`<header>
    <div>
      <h1>Context</h1>
      <p>What an agent loads and is offered, and why it skips the rest</p>
    </div>
  </header>`;
  if (!project)
    return [
      title,
      empty(
        "No project to look at yet",
        "Watch the folder that holds your repositories, and pick one here.",
        "strayctl watch ~/code",
      ),
    ];

  /** @param {string} name */
  const inProject = (name) => {
    const typed = expand(query.get(name) ?? "");
    return typed && !typed.startsWith("/") ? `${project}/${typed}` : typed;
  };
  const question = { dir: inProject("dir") || project, file: inProject("file") };
  const [used, findings, files] = await Promise.all([
    orRefusal(get("/contexts", question)),
    get("/findings", { root: project }),
    get("/files", { root: project, kind: "instructions", limit: 200 }),
  ]);
  const inUse = used instanceof Refusal ? [] : used;
  const agent =
    query.get("agent") ??
    (inUse.find((one) => strain(one) === "bad") ?? inUse.find(strain) ?? inUse[0])?.agent ??
    models[0].agent;
  const answer = inUse.find((one) => one.agent === agent) ?? (await orRefusal(get("/context", { ...question, agent })));
  pin(query, { project, agent });
  const folders = new Set(
    files.map((file) => short(file.path, project).replace(/(^|\/)(\..*|[^/]*)$/, "")).filter(Boolean),
  );

  return html`${title}
    <div class="choices">
      <label
        >Project
        <select
          @change=${(/** @type {Typed} */ event) => choose({ project: event.target.value, dir: "", file: "", agent: "" })}
        >
          ${[...new Set([...projects.map((one) => one.path), project])].map((path) => html`<option value=${path} .selected=${path === project}>${short(path)}</option>`)}
        </select>
      </label>
      ${field("Started in", "dir", query, "the project's root")}
      ${field("Working on", "file", query, "any file, such as src/api/users.ts")}
      <datalist id="dir">${[...folders].map((folder) => html`<option value=${folder}></option>`)}</datalist>
    </div>
    <nav class="tabs" aria-label="Agents">
      ${models.map((model) => {
        const own = inUse.find((one) => one.agent === model.agent);
        return html`<a
          href=${linkHere({ project, agent: model.agent })}
          class=${own ? strain(own) : "unused"}
          aria-current=${model.agent === agent}
        >
          ${model.name}<small>${own ? `~${count(tokensAtStart(own), "token")}` : "not in use"}</small>
          ${model.basis === "recorded" ? nothing : html`<small>not recorded</small>`}
        </a>`;
      })}
    </nav>
    ${answer instanceof Refusal ? refused(answer.problem) : loading(answer, project, query)}
    ${findingList(findings, project)}`;
}

/**
 * @param {string} label
 * @param {string} name
 * @param {URLSearchParams} query
 * @param {string} hint
 */
const field = (label, name, query, hint) =>
  html`<label
    >${label}
    <input
      aria-label=${label}
      aria-keyshortcuts=${name === "file" ? "/" : nothing}
      list=${name}
      placeholder=${hint}
      spellcheck="false"
      data-value=${query.get(name) ?? ""}
      @input=${(/** @type {Typed} */ event) => choose({ [name]: event.target.value })}
    />
  </label>`;

/**
 * @param {Api["Context"]} answer
 * @param {string} project
 * @param {URLSearchParams} query
 */
function loading(answer, project, query) {
  const followed =
    answer.followed_version && answer.followed_version !== answer.version
      ? `, following version ${answer.followed_version}`
      : "";
  const basis =
    answer.basis === "recorded"
      ? `Recorded from ${answer.name} ${answer.version}${followed}.`
      : html`${badge("not recorded", "warn")} ${answer.version}.`;
  return html`${answer.loaded.length + answer.offered.length ? budget(answer, project) : nothing}
    ${answer.loaded.length ? nothing : loadsNothing(answer, project)} ${contextTable(answer, project, query.has("all"))}
    <p class="footnote">${basis} ${message(answer.notes.join(" "))}</p>`;
}

/**
 * @param {Api["Context"]} answer
 * @param {string} project
 */
function loadsNothing(answer, project) {
  const names = answer.skipped
    .filter((one) => one.cause === "other_agent" && one.kind === "instructions")
    .map((one) => short(one.path, project));
  const others = names.length
    ? `Other agents would load ${names.slice(0, 3).join(", ")}${names.length > 3 ? ` and ${names.length - 3} more` : ""}. `
    : "";
  return empty(
    `${answer.name} loads nothing here`,
    `${others}Give it an instruction file, or have strayd write one for each agent from the rules that you have.`,
    "strayctl rules import",
  );
}

/**
 * @param {Api["Finding"][]} findings
 * @param {string} project
 */
function findingList(findings, project) {
  if (!findings.length) return nothing;
  return html`<section aria-label="Findings">
    <h2>
      Findings
      <small>${findings.length}</small
      >${findings.some((one) => one.fixable) ? command("Fix the certain ones", "f", () => fix(project)) : nothing}
    </h2>
    <ul class="card rows">
      ${findings.map(
        (one) =>
          html`<li data-row tabindex="-1">
            ${badge(one.severity, SEVERITY[one.severity])}
            <div>
              <div>
                ${pathOf(one.path, project)}<span class="path"><span>:${one.line}</span></span>
              </div>
              <p>${sentence(one.message)}. <span class="dim">${message(one.remedy)}</span></p>
            </div>
            <small>${one.rule}</small>
          </li>`,
      )}
    </ul>
  </section>`;
}

/** @param {string} dir */
async function fix(dir) {
  const plan = await orRefusal(send("post", "/lint/fix", {}, { dir, dry_run: true }));
  if (plan instanceof Refusal) return ask("Fixes", refused(plan.problem), null);
  const apply = async () => {
    const { fixed, writes } = await send("post", "/lint/fix", {}, { dir });
    return { say: `Fixed ${count(fixed.length, "finding")}.`, write: writes[0] };
  };
  return ask(
    "Fixes",
    plan.diffs.map(
      (one) =>
        html`<p>${pathOf(one.path, dir)}</p>
          ${diffOf(one.diff)}`,
    ),
    command("Apply", "a", () => act(apply), { primary: true }),
    "wide",
  );
}
