-- Neovim gives all unnamed buffers the same URI, and cannot find a buffer by it.
local attachment = require("lam.attachment")

local M = {}

M.uri = "file://"

---@param buffer integer
---@return boolean
local function is_unnamed(buffer)
  return vim.api.nvim_buf_is_valid(buffer) and vim.api.nvim_buf_get_name(buffer) == ""
end

--- Whether a running server may take the current buffer. Each takes at most one unnamed buffer.
---@param client vim.lsp.Client
---@param config vim.lsp.ClientConfig
---@return boolean
function M.reuse_client(client, config)
  if client.name ~= config.name or client:is_stopped() then
    return false
  end
  local buffer = vim.api.nvim_get_current_buf()
  local attached = vim.lsp.get_clients({ bufnr = buffer, name = config.name, _uninitialized = true })[1]
  if attached and not attached:is_stopped() and attached.root_dir == config.root_dir then
    return client == attached
  end
  local would_collide = is_unnamed(buffer) and vim.iter(vim.tbl_keys(client.attached_buffers)):any(is_unnamed)
  return client.root_dir == config.root_dir and not would_collide
end

--- The row and the byte column of a position, both from 0.
---@param buffer integer
---@param position lsp.Position
---@param client vim.lsp.Client
---@return integer, integer
function M.locate(buffer, position, client)
  local line = vim.api.nvim_buf_get_lines(buffer, position.line, position.line + 1, false)[1] or ""
  return position.line, vim.str_byteindex(line, client.offset_encoding, position.character, false)
end

--- An item of a location list, for a position in the current buffer.
---@param position lsp.Position
---@param client vim.lsp.Client
---@return vim.quickfix.entry
function M.list_item(position, client)
  local buffer = vim.api.nvim_get_current_buf()
  local row, column = M.locate(buffer, position, client)
  return { bufnr = buffer, lnum = row + 1, col = column + 1 }
end

--- Shows the diagnostics of a server's unnamed buffer. Neovim would put them into a new, empty buffer.
---@param diagnostics lsp.Diagnostic[]
---@param client_id integer
function M.show_diagnostics(diagnostics, client_id)
  local buffer, client = attachment.buffer_of(M.uri, client_id), vim.lsp.get_client_by_id(client_id)
  if not (buffer and client) then
    return
  end
  local converted = vim.tbl_map(function(diagnostic)
    local lnum, col = M.locate(buffer, diagnostic.range.start, client)
    local end_lnum, end_col = M.locate(buffer, diagnostic.range["end"], client)
    return {
      lnum = lnum,
      col = col,
      end_lnum = end_lnum,
      end_col = end_col,
      severity = diagnostic.severity,
      message = diagnostic.message,
      source = diagnostic.source,
      code = diagnostic.code,
      user_data = { lsp = diagnostic },
    }
  end, diagnostics)
  vim.diagnostic.set(vim.lsp.diagnostic.get_namespace(client_id), buffer, converted)
end

return M
