import axe from "axe-core";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { newUser } from "./user.js";

const MARKUP = `<img src=x onerror="document.title='run'">&amp;`;

let browser;
before(async () => {
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});
after(() => browser.close());

/** Opens the dashboard. At the end of the test no script has failed, broken the policy, or asked another host. */
async function open(t, user) {
  const link = (await user.strayctl("open", "--print")).trim();
  const page = await browser.newPage();
  const faults = [];
  page.setDefaultTimeout(15_000);
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => /Content Security|Trusted/.test(line.text()) && faults.push(line.text()));
  page.on("request", (request) => new URL(request.url()).host === new URL(link).host || faults.push(request.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(link);
  await page.getByText("Live", { exact: true }).waitFor();
  const see = (text, within = "body") => page.locator(within).getByText(text).first().waitFor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const go = async (key, title) => {
    await press(key);
    await page.getByRole("heading", { name: title, level: 1 }).waitFor();
  };
  return { page, link, see, press, go };
}

test("a link works once, each empty view says what to do, and the page outlasts a restart", async (t) => {
  const user = await newUser(t);
  const { page, link, see, press, go } = await open(t, user);

  assert.doesNotMatch(page.url(), /ticket/);
  const second = await browser.newPage();
  await second.goto(link);
  await second.getByText("That link has been used").waitFor();
  await second.close();

  await see("strayctl watch ~/code");
  for (const [key, title, advice] of [
    ["2", "Context", "strayctl watch"],
    ["3", "Mirrors", "strayctl mirror add"],
    ["4", "Notes", "strayctl note track"],
    ["5", "Paths", "strayctl add"],
  ]) {
    await go(key, title);
    await see(advice);
  }

  await user.strayctl("daemon", "stop");
  await see("The daemon is not answering");
  user.write("code/app/AGENTS.md", "Be brief.\n");
  await user.strayctl("add", "code/app", "-t", "work");
  await see("~/code/app");
  await page.reload();
  await see("~/code/app");

  await go("1", "Overview");
  await press("n");
  await page.keyboard.type("~/nowhere\n");
  await see(/nowhere/, "dialog .refusal");
  await page.getByRole("textbox", { name: "Folder" }).fill("~/code");
  await press("Enter");
  await see("Nothing needs attention");

  await user.strayctl("open", "--revoke");
  await press("2");
  await see("This tab is not signed in");
});

test("mirrors are worked from the keyboard", async (t) => {
  const user = await newUser(t);
  user.write("code/context.md", "Be brief.\n");
  user.write("code/other.md", "Other.\n");
  await user.watch("code");
  const { page, see, press, go } = await open(t, user);
  const chosen = "tr[aria-current=true]";
  await go("3", "Mirrors");

  await press("/");
  await page.keyboard.type("CONTEXT");
  await page.locator("dialog").getByText("other.md").waitFor({ state: "hidden" });
  await see("context.md", "dialog");
  await press("ArrowDown", "m");
  await page.keyboard.type("~/a.md\n");
  await see("a.md", chosen);
  await press("n");
  await page.keyboard.type("~/code/other.md");
  await press("Tab");
  await page.keyboard.type("~/b.md\n");
  await see("b.md", chosen);
  assert.deepEqual([user.read("a.md"), user.read("b.md")], ["Be brief.\n", "Other.\n"]);

  await press("k", "e");
  await see("disabled", chosen);
  assert.deepEqual(
    (await user.call("/mirrors")).map((one) => one.enabled),
    [false, true],
  );
  await press("e");
  await see("synced", chosen);
  await press("s");
  await see("Synced ~/a.md");

  user.write("a.md", "Be brief.\nBe kind.\n");
  await see("Be kind.", ".diff .added");
  assert.equal(await page.locator(".diff .added").textContent(), "+Be kind.");
  await press("a");
  await see("synced", chosen);
  assert.equal(user.read("code/context.md"), "Be brief.\nBe kind.\n");

  user.write("b.md", "Scribble.\n");
  await press("j");
  await see("Scribble.", ".diff .added");
  await press("S");
  await see("Overwrite edits?");
  await press("Escape", "s");
  await see("Scribble.", "dialog");
  assert.equal(user.read("b.md"), "Scribble.\n");
  user.write("b.md", "Unseen.\n");
  await press("o");
  await see("has changed again", "dialog");
  user.write("b.md", "Scribble.\n");
  await user.settle();
  await press("o");
  await see("Overwrote ~/b.md");
  await see("synced", chosen);
  assert.equal(user.read("b.md"), "Other.\n");
  await press("u");
  await see("drifted", chosen);
  assert.equal(user.read("b.md"), "Scribble.\n");
  await press("S", "o");
  await see("Synced 2 mirrors");

  await press("d", "D");
  await see("a.md", chosen);
  await press("d", "y");
  await see("No mirrors yet");
  assert.deepEqual([existsSync(user.path("a.md")), existsSync(user.path("b.md"))], [true, false]);
});

test("the overview leads to what is over budget, and the context follows the files", async (t) => {
  const user = await newUser(t);
  user.write("code/app/.git/HEAD", "");
  user.write("code/app/CLAUDE.md", "Run `make test`. See @AGENTS.md.\n");
  user.write("code/app/AGENTS.md", `${"a".repeat(16_383)}\n`);
  user.write("code/app/api/AGENTS.md", `${"b".repeat(1023)}\n`.repeat(48));
  user.write("code/app/.claude/rules/ts.md", "---\npaths: ['**/*.ts']\n---\nUse strict mode.\n");
  user.write("code/app/a.ts", "");
  await user.watch("code");
  const { page, see, press } = await open(t, user);

  await page.getByRole("listitem").filter({ hasText: "never sees" }).getByRole("link").click();
  await see("32,768 over the limit");
  await see("Cut at line 17");
  const [bar, first, beyond] = await Promise.all(
    [".bar", ".bar > span:first-of-type", ".beyond"].map((part) => page.locator(part).boundingBox()),
  );
  assert.deepEqual(
    [first.width, beyond.x - bar.x].map((width) => Math.round((100 * width) / bar.width)),
    [25, 50],
  );

  user.write("code/app/api/AGENTS.md", "Short.\n");
  await see("50% used");
  await page.getByRole("link", { name: "Claude Code" }).click();
  await page.getByLabel("Started in").fill("");
  await page.getByLabel("Working on").fill("a.ts");
  await press("Escape");
  await see("On demand", ".tree");

  for (let n = 0; n < 17; n++)
    user.write(`code/app/.claude/skills/job${n}/SKILL.md`, `---\nname: job${n}\ndescription: Runs.\n---\n`);
  await page.getByRole("link", { name: /Cursor.*not recorded/ }).waitFor();
  await page.getByRole("link", { name: "OpenCode" }).click();
  await see("in what is offered");
  await page.getByRole("link", { name: "Show 2 more" }).click();
  await see("job9", ".tree");
  await page.getByRole("link", { name: "Claude Code" }).click();

  await page.getByRole("button", { name: "Fix the certain ones" }).click();
  await see("@AGENTS.md .", "dialog .added");
  await press("a");
  await see("imported at CLAUDE.md:1");
});

test("notes are searched, read, restored, dragged and reconciled", async (t) => {
  const user = await newUser(t);
  user.write("code/plan.md", "# Plan\n\nShip the **importer**.\n");
  user.write("code/loose.md", "A stray zebra.\n");
  await user.call("/notes/track", { path: user.path("code/plan.md") });
  await user.call("/workspaces", { name: "work" });
  await user.watch("code");
  const { page, see, press, go } = await open(t, user);
  await go("4", "Notes");

  await see("importer", "article strong");
  user.write("code/plan.md", user.read("code/plan.md").replace("importer", "exporter"));
  await see("exporter", "article strong");
  await press("h");
  await see("exporter", ".diff .added");
  await page.getByRole("link", { name: "Version 2" }).click();
  await page.getByRole("button", { name: "Restore version 2" }).click();
  await see("Version 4");
  assert.match(user.read("code/plan.md"), /importer/);

  await page.locator("[draggable=true]").dragTo(page.getByRole("link", { name: /^work/ }));
  await see("Added Plan to work");
  assert.deepEqual((await user.call("/notes"))[0].workspaces, ["work"]);

  await press("p", "/");
  await page.keyboard.type("zebra");
  await see("zebra", ".list mark");
  await see("A stray zebra.", "article");
  assert.equal(await page.getByRole("searchbox").inputValue(), "zebra");

  await press("Escape");
  user.write(
    "code/plan.sync-conflict-20260101-101010-ABCDEFG.md",
    user.read("code/plan.md").replace("importer", "theirs"),
  );
  await go("1", "Overview");
  await page.getByRole("button", { name: "Resolve" }).click();
  await see("theirs", "dialog .added");
  await press("m");
  await page.getByRole("dialog").getByRole("textbox").fill("# Plan\n\nBoth.\n");
  await press("Escape");
  await page.getByRole("button", { name: "Resolve" }).click();
  await page.getByRole("button", { name: "Merge by hand" }).click();
  await page.getByRole("button", { name: "Save" }).click();
  await see("Nothing needs attention");
  assert.match(user.read("code/plan.md"), /Both\.\n$/);
});

test("markup in names and texts stays text, and each view is accessible in light and dark", async (t) => {
  const user = await newUser(t);
  const project = `code/${MARKUP} #?%`;
  user.write(`${project}/.git/HEAD`, "");
  user.write(`${project}/CLAUDE.md`, "@./gone.md\n");
  user.write(`${project}/.claude/rules/${MARKUP}.md`, "A rule.\n");
  user.write(
    `${project}/${MARKUP}.md`,
    `# ${MARKUP}\n\n<script>document.title='run'</script>\n\n[a](javascript:alert(1)) ![b](http://localhost:1/b.png) [c](/status)\n`,
  );
  await user.call("/notes/track", { path: user.path(`${project}/${MARKUP}.md`), tags: ["<b>"] });
  await user.call("/paths", { path: user.path(project), tags: ["constructor"] });
  await user.mirror(`${project}/${MARKUP}.md`, `out/${MARKUP}.md`);
  user.write(`out/${MARKUP}.md`, `${MARKUP}\n`);
  await user.watch("code");
  const { page, see, go } = await open(t, user);
  await page.evaluate(axe.source);

  for (const [at, title] of ["Overview", "Context", "Mirrors", "Notes", "Paths"].entries()) {
    await go(String(at + 1), title);
    await see(MARKUP, "main :is(table, .list)");
    assert.equal(await page.locator("main :is(img, script, a[href^=javascript], a[href='/status'])").count(), 0, title);
    assert.equal(await page.title(), `${title} · strayd`);
    const backgrounds = new Set();
    for (const colorScheme of ["light", "dark"]) {
      await page.emulateMedia({ colorScheme });
      backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
      const { violations } = await page.evaluate(() =>
        globalThis.axe.run({ runOnly: ["wcag2a", "wcag2aa"], preload: false }),
      );
      assert.deepEqual(
        violations.flatMap((one) =>
          one.nodes.map((node) => `${title}, ${colorScheme}: ${node.html} ${node.failureSummary}`),
        ),
        [],
      );
    }
    assert.equal(backgrounds.size, 2);
  }
  await page.getByRole("table").getByRole("link").click();
  await see(`${MARKUP}.md`, ".tree");
});
