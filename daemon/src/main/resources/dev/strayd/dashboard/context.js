// The context view: which files one agent loads in one project, and why it skips the others.
import { act, ask } from "./actions.js";
import { get, orRefusal, Refusal, send } from "./api.js";
import { budget, colours, strain } from "./budget.js";
import { html, nothing } from "./lit-html.js";
import { badge, command, diffOf, empty, message, pathOf, refused, sentence, SEVERITY } from "./parts.js";
import { choose, linkHere, pin } from "./place.js";
import { count, expand, number, plain, short } from "./words.js";

const BASIS = {
  recorded: "recorded from the real agent",
  source: "read from its source",
  documented: "from its docs, and not recorded",
};

/** @type {View} */
export async function context(query) {
  const [projects, models] = await Promise.all([get("/projects"), get("/context/agents")]);
  const project =
    query.get("project") ?? projects.toSorted((a, b) => b.instruction_bytes - a.instruction_bytes)[0]?.path;
  const title = html`<header>
    <div>
      <h1>Context</h1>
      <p>What an agent loads, in order, and why it skips the rest</p>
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
          ${model.name}<small>${own ? `~${count(own.at_start.tokens, "token")}` : "not in use"}</small>
        </a>`;
      })}
    </nav>
    ${answer instanceof Refusal ? refused(answer.problem) : loading(answer, project)} ${findingList(findings, project)}`;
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
 */
function loading(answer, project) {
  const colourOf = colours(answer);
  const depths = new Map(answer.loaded.map((file) => [file.path, 0]));
  for (const file of answer.loaded) {
    if (file.imported_by) depths.set(file.path, (depths.get(file.imported_by) ?? 0) + 1);
  }
  /** @param {Api["Loaded"]} file */
  const row = (file) =>
    html`<tr data-row tabindex="-1">
      <td>
        <div class="branch ${file.imported_by ? "imported" : ""}" .style=${`--depth: ${depths.get(file.path)}`}>
          <i class="swatch ${colourOf(file.path)}"></i>${pathOf(file.path, project)}
        </div>
      </td>
      <td>${badge(file.scope)}</td>
      <td class="dim">
        ${message(file.reason)} ${file.assumed ? badge("assumed", "warn") : nothing}
        ${file.cut ? html`<div class="lost">Cut at line ${file.cut.line}, losing ${count(file.cut.lost_lines, "line")}: ${file.cut.reason}</div>` : nothing}
      </td>
      <td class="figure">${number(file.lines)}</td>
      <td class="figure">${number(file.tokens)}</td>
    </tr>`;
  /** @param {Api["Skipped"]} file */
  const skipped = (file) =>
    html`<tr data-row tabindex="-1" class="skipped">
      <td>
        <div class="branch"><i class="swatch none"></i>${pathOf(file.path, project)}</div>
      </td>
      <td>
        ${badge(plain(file.cause), ["past_cap", "missing", "too_deep", "unreadable"].includes(file.cause) ? "bad" : "calm")}
      </td>
      <td class="dim" colspan="3">${message(file.reason)} ${file.assumed ? badge("assumed", "warn") : nothing}</td>
    </tr>`;
  /**
   * @param {string} name
   * @param {unknown[]} rows
   */
  const group = (name, rows) =>
    rows.length
      ? html`<tbody>
          <tr>
            <th colspan="5" scope="rowgroup">${name} <small>${rows.length}</small></th>
          </tr>
          ${rows}
        </tbody>`
      : nothing;

  return html`${answer.loaded.length ? budget(answer, project) : empty(`${answer.name} loads nothing here`, "Give it an instruction file, or have strayd write one for each agent from the rules that you have.", "strayctl rules import")}
    ${
      answer.loaded.length + answer.skipped.length
        ? html`<div class="card scroll">
            <table class="tree">
              <thead>
                <tr>
                  <th>File</th>
                  <th>Scope</th>
                  <th>Why</th>
                  <th class="figure">Lines</th>
                  <th class="figure">~Tokens</th>
                </tr>
              </thead>
              ${group("At start", answer.loaded.filter((file) => file.when === "start").map(row))}
              ${group("On demand", answer.loaded.filter((file) => file.when === "on_demand").map(row))}
              ${group("Not loaded", answer.skipped.map(skipped))}
            </table>
          </div>`
        : nothing
    }
    <p class="footnote">
      ${answer.name} ${answer.version}, ${BASIS[answer.basis]}. ${message(answer.notes.join(" "))}
    </p>`;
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
