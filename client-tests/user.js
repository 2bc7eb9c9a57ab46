// Someone with an empty home folder and the launchers of this checkout.
import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

export const STRAYCTL = fileURLToPath(new URL("../bin/strayctl", import.meta.url));

/** The daemon is stopped, and the home deleted, when the test ends. */
export async function newUser(test) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "strayd-")));
  const state = join(home, "state");
  const env = {
    PATH: process.env.PATH,
    JAVA_HOME: process.env.JAVA_HOME ?? "",
    HOME: home,
    STRAYD_HOME: state,
    STRAYD_PORT: "0",
  };
  const strayctl = async (...words) => (await promisify(execFile)(STRAYCTL, words, { cwd: home, env })).stdout;
  test.after(async () => {
    await strayctl("daemon", "stop");
    rmSync(home, { recursive: true });
  });
  await strayctl("daemon", "start");

  const path = (name) => join(home, name);
  const read = (name) => readFileSync(path(name), "utf8");
  const call = async (route, body) => {
    const reply = await fetch(`http://127.0.0.1:${JSON.parse(read("state/endpoint.json")).port}${route}`, {
      method: body ? "POST" : "GET",
      headers: { Authorization: `Bearer ${read("state/token").trim()}` },
      body: body && JSON.stringify(body),
    });
    if (!reply.ok) throw new Error(await reply.text());
    return reply.json();
  };
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  const settle = () => call("/settle", {});
  const watch = (name) => call("/roots", { path: path(name) }).then(settle);
  const mirror = (source, target) => call("/mirrors", { source: path(source), target: path(target), parents: true });
  return { home, env, strayctl, path, read, write, call, settle, watch, mirror };
}
