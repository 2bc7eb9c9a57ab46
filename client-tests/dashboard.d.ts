// The names that the dashboard's JSDoc uses.
import type { components, paths } from "./target/contract.js";

type Body<Reply> = Reply extends { content: { "application/json": infer Value } } ? Value : never;
type Success<Operation> = Operation extends { responses: infer Replies }
  ? Body<Replies[keyof Replies & (200 | 201)]>
  : never;

declare global {
  type Api = components["schemas"];
  /** By route, what one method returns. */
  type Replies<Method extends "get" | "post" | "patch" | "delete"> = {
    [Route in keyof paths as paths[Route][Method] extends object ? Route : never]: Success<paths[Route][Method]>;
  };
  /** Fetches what it shows, and returns a template. */
  type View = (query: URLSearchParams, status: Api["Status"]) => Promise<unknown>;
  type Connection = "live" | "away" | "locked";
  type Typed = Event & { target: { value: string } };
}
