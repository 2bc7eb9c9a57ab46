import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { newUser } from "./user.js";

const PRETTIER = fileURLToPath(new URL("node_modules/.bin/prettier", import.meta.url));

const RULES = `Style
=====
* Use *spaces*, and __never__ tabs. This sentence is long enough to be wrapped when prose is wrapped.
* Keep 2 * 3 as it is.

|Task|Command|
|-|-|
|test|\`make test\`|

1) Build
1) Ship
`;

const SOURCES = {
  "AGENTS.md": RULES,
  "review.md": "---\ndescription: How to review\ntags:\n  - team\n---\nRead it twice.\n",
  "web.md": "---\nstrayd:\n  paths: ['web/**', \"*.css\"]\n---\n+ Prefer grids.\n",
  "skills/ship/SKILL.md": "---\nname: ship\ndescription: 'Use when releasing.'\n---\n* Tag\n* Push\n",
  "skills/ship/steps.json": '{"steps":["tag",\n"push"]}',
  "skills/ship/hosts.yaml": "hosts:\n- 'one'   # the first\n",
  "agents/review.md": "---\nname: review\ndescription: 'Reviews: code'\ntools: [Read,Grep]\n---\nBe *strict*.\n",
  "ruler.toml":
    '[gitignore]\nenabled = false\n[agents]\nenabled = true\n[mcp_servers.files]\ncommand = "node"\nargs = ["a", "b"]\n',
};

/** A project in ~/app with untidy sources, which commits what it generates for every agent. */
async function newProject(t, options = {}) {
  const user = await newUser(t);
  const run = (program, ...words) => promisify(execFile)(program, words, { cwd: user.path("app"), env: user.env });
  Object.entries(SOURCES).forEach(([name, text]) => user.write(`app/.ruler/${name}`, text));
  user.write("app/.prettierrc", JSON.stringify(options));
  const rules = (command, project = "app") => user.strayctl("rules", command, "--project-root", project);
  const prettier = (...words) => run(PRETTIER, ...words).then(user.settle);
  const git = (...words) => run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", ...words);
  const state = () => user.settle().then(async () => (await user.call("/status")).rules[0].state);
  return { user, rules, prettier, git, state };
}

for (const options of [{}, { proseWrap: "always", singleQuote: true, useTabs: true, endOfLine: "crlf" }]) {
  test(`a project passes Prettier's check and strayd's with ${JSON.stringify(options)}`, async (t) => {
    const { user, rules, prettier, git, state } = await newProject(t, options);
    await rules("watch");
    await assert.rejects(prettier("--check", "CLAUDE.md"));

    await prettier("--write", ".");
    assert.equal(await state(), "synced");
    await prettier("--check", ".");
    await rules("check");

    const ending = options.endOfLine ? "\r\n" : "\n";
    for (const name of ["AGENTS.md", "review.md", "web.md", "agents/review.md", "skills/ship/SKILL.md"]) {
      user.write(`app/.ruler/${name}`, `${user.read(`app/.ruler/${name}`)}${ending}Be kind.${ending}`);
    }
    assert.equal(await state(), "synced");
    assert.match(user.read("app/CLAUDE.md"), /Be kind/);
    await prettier("--check", ".");

    await git("init");
    await git("add", "--all");
    await git("commit", "--message", "Add rules");
    await git("clone", ".", "../ci");
    await rules("check", "ci");
    user.write("ci/.ruler/new.md", "One more.\n");
    await assert.rejects(rules("check", "ci"), { code: 1 });
  });
}

test("an edit of a formatted file is held, and only the edit reaches the source", async (t) => {
  const { user, rules, prettier, state } = await newProject(t, { proseWrap: "always" });
  user.write("app/.prettierignore", ".ruler\n");
  await rules("watch");
  await prettier("--write", ".");
  assert.equal(await state(), "synced");
  await prettier("--check", ".");
  await rules("check");

  user.write("app/CLAUDE.md", user.read("app/CLAUDE.md").replace("make test", "make check"));
  await prettier("--write", "CLAUDE.md");
  assert.equal(await state(), "drifted");
  await user.strayctl("drift", "adopt", "app/CLAUDE.md");

  assert.equal(user.read("app/.ruler/AGENTS.md"), RULES.replace("make test", "make check"));
  assert.equal(await state(), "synced");
});

test("a mirror's formatted target is left, and still follows its source", async (t) => {
  const { user, prettier } = await newProject(t);
  const names = ["AGENTS.md", "skills/ship/steps.json", "skills/ship/hosts.yaml"];
  for (const name of names) {
    user.write(name, SOURCES[name]);
    await user.mirror(name, `app/copy/${name}`);
  }

  await prettier("--write", "copy");
  await prettier("--check", "copy");
  assert.deepEqual(await user.call("/drift"), []);

  for (const name of names) {
    assert.notEqual(user.read(`app/copy/${name}`), SOURCES[name]);
    user.write(name, SOURCES[name].replace(/Build|tag|one/, "changed"));
    await user.settle();
    assert.equal(user.read(`app/copy/${name}`), user.read(name));
  }
});
