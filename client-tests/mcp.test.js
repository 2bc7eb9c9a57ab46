import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { newUser, STRAYCTL } from "./user.js";

/** An agent that works in ~/code/app. */
async function newAgent(t, ...flags) {
  const user = await newUser(t);
  user.write("code/app/.git/HEAD", "");
  user.write("code/app/CLAUDE.md", "Run `make test`. See @docs/plan.md.\n");
  user.write("code/app/docs/plan.md", "# Plan\r\n\r\nShip the café importer.\r\n");
  user.write("code/app/.mcp.json", '{"mcpServers": {}}\n');
  user.write("context.md", "Be brief.\n");
  await user.call("/paths", { path: user.path("code/app"), tags: ["c++"] });
  await user.call("/notes/track", { path: user.path("code/app/docs/plan.md"), alias: "plan", tags: ["design"] });
  await user.mirror("context.md", "copy/AGENTS.md");
  user.write("copy/AGENTS.md", "Be brief.\nBe kind.\n");
  await user.watch("code");

  const client = new Client({ name: "test", version: "1" });
  await client.connect(
    new StdioClientTransport({ command: STRAYCTL, args: ["mcp", ...flags], env: user.env, cwd: user.path("code/app") }),
  );
  t.after(() => client.close());
  const attempt = (name, given) => client.callTool({ name, arguments: given });
  const use = async (name, given) => {
    const { isError, content } = await attempt(name, given);
    assert.ok(!isError, content[0].text);
    return JSON.parse(content[0].text);
  };
  const refusal = async (name, given) => {
    const { isError, content } = await attempt(name, given);
    assert.ok(isError, content[0].text);
    return content[0].text;
  };
  return { user, client, attempt, use, refusal };
}

test("without leave to write, an agent can read everything and change nothing", async (t) => {
  const { user, client, attempt, use, refusal } = await newAgent(t);
  const { tools } = await client.listTools();
  const log = await user.call("/log");

  assert.equal(tools.length, 10);
  assert.ok(tools.every((tool) => tool.annotations.readOnlyHint));
  assert.equal((await use("list_paths", { tags: ["c++"] }))[0].path, user.path("code/app"));
  assert.equal((await use("search", { query: 'cafe "importer', tags: ["design"] }))[0].alias, "plan");
  assert.equal((await use("list_notes"))[0].title, "Plan");
  for (const note of ["plan", "docs/plan.md", "~/code/app/docs/plan.md"]) {
    assert.match((await use("read_note", { note })).content, /café importer/);
  }
  assert.equal((await use("note_history", { note: "CLAUDE.md" }))[0].version, 1);
  assert.equal((await use("list_mirrors", { path: "~/context.md" }))[0].state, "drifted");
  assert.equal((await use("show_drift"))[0].path, user.path("copy/AGENTS.md"));
  assert.match((await use("show_drift", { path: "../../copy/AGENTS.md" })).diff, /\+Be kind/);
  assert.equal((await use("agent_context", { agent: "claude" })).loaded[0].path, user.path("code/app/CLAUDE.md"));
  assert.equal((await use("agent_context"))[0].agent, "claude");
  for (const name of ["a", "b", "c"])
    user.write(`code/app/.claude/skills/${name}/SKILL.md`, `---\nname: ${name}\ndescription: Ships.\n---\n`);
  const short = await use("agent_context", { agent: "opencode", version: "1.19.5", limit: 2 });
  assert.deepEqual([short.offered.length, short.offered_left_out, short.followed_version], [2, 1, "1.19.5"]);
  assert.match((await use("agent_context", { agent: "cursor" })).notes[0], /not recorded/);
  assert.match(await refusal("context_changes", { since: "--all" }), /bad_revision|not_a_repository/);
  assert.equal((await use("lint"))[0].rule, "import-punctuation");

  await assert.rejects(attempt("edit_note", { note: "plan", content: "", version: 2 }), /Unknown tool|not found/i);
  assert.match(await refusal("read_note", { note: user.path("state/token") }), /state_folder/);
  assert.match(await refusal("read_note", { note: ".mcp.json" }), /settings are not served/);
  assert.match(await refusal("agent_context", { agent: "claud" }), /Did you mean 'claude'/);
  assert.match(await refusal("list_paths", { tag: "work" }), /tag/);
  assert.match(await refusal("search", {}), /query/);
  assert.deepEqual(await user.call("/log"), log);

  const many = await Promise.all(Array.from({ length: 50 }, () => use("list_notes")));
  assert.ok(many.every((notes) => notes.length === 1));
  await user.strayctl("daemon", "stop");
  assert.equal((await use("list_notes")).length, 1);
  await client.close();
});

test("with --allow-writes it can edit, and a stale edit is refused", async (t) => {
  const { user, client, use, refusal } = await newAgent(t, "--allow-writes");
  const manual = readFileSync(new URL("../docs/mcp.md", import.meta.url), "utf8");
  assert.deepEqual(
    (await client.listTools()).tools.filter((tool) => !manual.includes(`\`${tool.name}\``)),
    [],
  );

  const { version } = await use("read_note", { note: "plan" });
  await use("edit_note", { note: "plan", content: "# Plan\n\n日本語 😀\n", version });
  assert.match(user.read("code/app/docs/plan.md"), /^---\r\nstrayfiles:.*# Plan\r\n\r\n日本語 😀\r\n$/s);
  assert.match(await refusal("edit_note", { note: "plan", content: "Lost.", version }), /stale_version.*Read it again/);
  assert.match((await use("note_history", { note: "plan", from: version })).diff, /\+日本語/);
  await use("restore_note", { note: "plan", version });
  assert.match(user.read("code/app/docs/plan.md"), /café importer/);

  assert.deepEqual((await use("create_note", { path: "notes/new.md", content: "# New\n", tags: ["a"] })).tags, ["a"]);
  assert.match(await refusal("create_note", { path: "CLAUDE.md", content: "" }), /exists/);
  await use("resolve_drift", { path: "~/copy/AGENTS.md", action: "adopt" });
  assert.equal(user.read("context.md"), "Be brief.\nBe kind.\n");
  assert.equal((await use("fix_lint")).fixed[0].rule, "import-punctuation");
  assert.match(user.read("code/app/CLAUDE.md"), /plan\.md \./);
  await client.close();
});
