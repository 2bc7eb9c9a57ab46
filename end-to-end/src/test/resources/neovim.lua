-- Uses `strayctl lsp` as a person at Neovim would, and prints what they would see as one line of JSON.
local seen = { messages = {} }
local client = vim.lsp.start_client({
  name = "strayd",
  cmd = { vim.env.STRAYCTL, "lsp" },
  handlers = {
    ["window/showMessage"] = function(_, shown) table.insert(seen.messages, shown.message) end,
  },
  on_exit = function(code) seen.exit = code end,
})

local function wait(what, condition)
  assert(vim.wait(60000, condition, 20), "gave up waiting for " .. what)
end

local function open(name)
  vim.cmd("edit " .. vim.fn.fnameescape(name))
  vim.lsp.buf_attach_client(0, client)
end

local function diagnostic(code)
  return vim.tbl_filter(function(one) return one.code == code end, vim.diagnostic.get(0))[1]
end

local function ask(method, line, column, extra)
  local at = { line = line, character = column }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = at, range = { start = at, ["end"] = at } }
  return vim.lsp.buf_request_sync(0, "textDocument/" .. method, vim.tbl_extend("force", params, extra or {}), 60000)[client].result
end

local function use()
  open("my [app] é/CLAUDE.md")
  vim.api.nvim_buf_set_lines(0, -1, -1, false, { "😀 See @docs/style.md.", "@docs/later.md" })
  wait("the finding", function() return diagnostic("import-punctuation") end)
  seen.finding = diagnostic("import-punctuation")

  vim.lsp.util.apply_workspace_edit(ask("codeAction", 1, 0, { context = { diagnostics = {} } })[1].edit, "utf-16")
  seen.fixed = vim.api.nvim_buf_get_lines(0, 1, 2, false)[1]
  wait("the finding to go", function() return not diagnostic("import-punctuation") and diagnostic("import-missing") end)

  vim.fn.writefile({ "Made outside the editor." }, "my [app] é/docs/later.md")
  wait("the other file to be noticed", function() return not diagnostic("import-missing") end)

  vim.fn.system({ vim.env.STRAYCTL, "daemon", "stop" })
  vim.api.nvim_buf_set_lines(0, -1, -1, false, { "More." })
  seen.hover = ask("hover", 0, 0).contents.value
  seen.import_hover = ask("hover", 1, 10).contents.value
  vim.lsp.util.jump_to_location(ask("definition", 1, 10)[1], "utf-16")
  seen.definition = vim.api.nvim_buf_get_name(0)

  open("copy/AGENTS.md")
  wait("the warning", function() return diagnostic("generated-file") and #seen.messages > 0 end)

  vim.lsp.stop_client(client)
  wait("the server to end", function() return seen.exit end)
end

vim.o.hidden = true
seen.error = select(2, pcall(use))
io.stdout:write(vim.fn.json_encode(seen), "\n")
vim.cmd("qall!")
