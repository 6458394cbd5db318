local server = require("lam.server")

local M = {}

local install = {
  "Run `cargo install --locked --path .` in the lam repository, and put ~/.cargo/bin on PATH.",
  "Or name the executable: `vim.lsp.config('lam', { cmd = { '/path/to/lam', 'lsp' } })`.",
}

local function check_server()
  local problem, executable = server.missing(), server.executable()
  if problem then
    return vim.health.error(problem, install)
  elseif not executable then
    return vim.health.info("The server is started by a function of yours.")
  end

  local path = vim.fn.exepath(executable)
  local started, process = pcall(vim.system, { path, "--version" }, { text = true })
  -- macOS and the BSDs ship an unrelated lam(1).
  local version = started and (process:wait(5000).stdout or ""):match("^lam %d%S*")
  if version then
    vim.health.ok(("%s at %s"):format(version, path))
  else
    vim.health.error(path .. " is not the lam language server.", install)
  end
end

local function check_parsers()
  for _, language in ipairs({ "lam", "abs_contracts" }) do
    if vim.treesitter.language.add(language) then
      vim.health.ok("tree-sitter parser for " .. language)
    else
      vim.health.info(("No tree-sitter parser for %s. It is optional: see :help lam-tree-sitter."):format(language))
    end
  end
end

function M.check()
  vim.health.start("lam")
  if vim.fn.has("nvim-0.11") == 0 then
    return vim.health.error("The plugin needs Neovim 0.11 or later.")
  end
  check_server()
  check_parsers()
end

return M
