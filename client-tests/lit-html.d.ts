// The daemon serves the library beside the dashboard's own scripts.
export * from "lit-html";
