local M = {}

---@class lam.Status
---@field uri string
---@field version integer
---@field state "running"|"deadlock-free"|"circular"|"undecided"|"invalid"

--- Keeps the verdict in b:lam_verdict, for status lines.
---@param status lam.Status
function M.record(status)
  -- vim.uri_to_bufnr() would bring back a buffer that has been wiped out.
  for _, buffer in ipairs(vim.api.nvim_list_bufs()) do
    if vim.api.nvim_buf_is_loaded(buffer) and vim.uri_from_bufnr(buffer) == status.uri then
      vim.b[buffer].lam_verdict = status.state
      vim.cmd.redrawstatus({ bang = true })
    end
  end
end

--- A verdict that no server keeps up would outlast the edit that makes it wrong.
---@param event vim.api.keyset.create_autocmd.callback_args
function M.forget(event)
  local client = vim.lsp.get_client_by_id(event.data.client_id)
  if not client or client.name == "lam" then
    vim.b[event.buf].lam_verdict = nil
  end
end

return M
