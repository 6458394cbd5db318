local scratch = require("lam.scratch")
local server = require("lam.server")

local M = {}

local name = "lam://inferred"

--- The buffer whose lam was last asked for.
---@type integer?
local source

--- A program with an error has no lam, and then the text says why.
---@param client vim.lsp.Client
---@param buffer integer
---@param use fun(text: string)
local function request(client, buffer, use)
  local params = { textDocument = vim.lsp.util.make_text_document_params(buffer) }
  client:request("lam/lower", params, function(failure, result)
    use(failure and "// " .. failure.message or result.text)
  end, buffer)
end

--- Shows the lam of the current buffer's program beside it.
function M.show()
  local client = server.client()
  if not client then
    return
  end
  source = vim.api.nvim_get_current_buf()
  request(client, source, function(text)
    local buffer = scratch.fill(name, text)
    -- With the file type, the server would start on it.
    vim.bo[buffer].syntax = "lam"
    scratch.window(buffer, "right")
  end)
end

--- Brings the window up to date, if it shows the lam of this buffer.
---@param buffer integer
---@param client_id integer
function M.follow(buffer, client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  if client and buffer == source and vim.fn.bufloaded(name) == 1 then
    request(client, buffer, function(text)
      if vim.fn.bufloaded(name) == 1 then
        scratch.fill(name, text)
      end
    end)
  end
end

return M
