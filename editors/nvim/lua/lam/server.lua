local M = {}

--- The configured executable, unless the user starts the server with a function.
---@return string?
function M.executable()
  local command = vim.lsp.config.lam.cmd
  return type(command) == "table" and command[1] or nil
end

--- Why the server cannot start, if it cannot.
---@return string?
function M.missing()
  local executable = M.executable()
  if executable and vim.fn.executable(executable) == 0 then
    return ("The server `%s` was not found."):format(executable)
  end
end

--- The current buffer's client. Tells the user when there is none.
---@return vim.lsp.Client?
function M.client()
  local client = vim.lsp.get_clients({ bufnr = 0, name = "lam" })[1]
  if not client then
    vim.notify("lam: The server is not attached to this buffer. See :checkhealth lam.", vim.log.levels.WARN)
  end
  return client
end

return M
