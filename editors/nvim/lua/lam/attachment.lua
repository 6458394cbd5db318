-- Keeps the server's document in step with its buffer, where Neovim 0.11 does not.
local M = {}

--- The server sends a status soon after every edit. After this many milliseconds, the edit counts as lost.
local answer_timeout = 1000

---@class lam.Document
---@field filetype string The file type with which the server opened the document.
---@field client_id integer The server that has it open.
---@field answered integer The version of the last status.

---@type table<integer, lam.Document>
local documents = {}

---@param buffer integer
---@return vim.lsp.Client?
local function client_of(buffer)
  return vim.lsp.get_clients({ bufnr = buffer, name = "lam" })[1]
end

--- Closes the buffer's document.
---@param buffer integer
---@return fun() attach Opens it again, under the name and file type that it has then. Acts only once.
local function detach(buffer)
  local client = client_of(buffer)
  local had_hints = vim.lsp.inlay_hint.is_enabled({ bufnr = buffer })
  if client then
    vim.lsp.buf_detach_client(buffer, client.id)
  end
  return function()
    local config = client and client.config
    client = nil
    if config and vim.api.nvim_buf_is_loaded(buffer) then
      vim.api.nvim_buf_call(buffer, function()
        if not config.filetypes or vim.list_contains(config.filetypes, vim.bo.filetype) then
          vim.lsp.start(config, { reuse_client = config.reuse_client })
          vim.lsp.inlay_hint.enable(had_hints, { bufnr = buffer })
        end
      end)
    end
  end
end

--- Opens the document again if an edit gets no answer. Neovim stops sending edits for good after one
--- that is made while no server is attached, and reloading a renamed buffer closes the wrong document.
---@param buffer integer
local function watch_edits(buffer)
  local timer = assert(vim.uv.new_timer())
  vim.api.nvim_buf_attach(buffer, false, {
    on_lines = function(_, _, version)
      local function check()
        if documents[buffer] and documents[buffer].answered < version then
          detach(buffer)()
        end
      end
      timer:start(answer_timeout, 0, vim.schedule_wrap(check))
    end,
    -- Without this callback, a reload would end the watch.
    on_reload = function() end,
    on_detach = function()
      timer:close()
      documents[buffer] = nil
      -- Neovim has done this already, unless it had stopped following the buffer.
      detach(buffer)
    end,
  })
end

---@param buffer integer
function M.on_attach(buffer)
  if not documents[buffer] then
    watch_edits(buffer)
  end
  local client = assert(client_of(buffer))
  -- Only once for each server, so that hints which the user has turned off stay off.
  local is_new = vim.tbl_get(documents, buffer, "client_id") ~= client.id
  if is_new and vim.tbl_get(client.config, "inlay_hints") ~= false then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
  documents[buffer] = { filetype = vim.bo[buffer].filetype, client_id = client.id, answered = 0 }
end

---@param buffer integer
---@param version integer
function M.note_answer(buffer, version)
  if documents[buffer] then
    documents[buffer].answered = version
  end
end

--- Neovim would send edits under the new name, which the server has not opened.
---@param buffer integer
function M.before_rename(buffer)
  local attach = detach(buffer)
  local after_rename = vim.api.nvim_create_autocmd({ "BufFilePost", "BufNew" }, {
    callback = function(event)
      if event.buf == buffer then
        attach()
      end
    end,
  })
  -- A rename that fails has neither event.
  vim.schedule(function()
    vim.api.nvim_del_autocmd(after_rename)
    attach()
  end)
end

--- The server learns a document's language only when it is opened.
---@param buffer integer
function M.on_filetype(buffer)
  if documents[buffer] and documents[buffer].filetype ~= vim.bo[buffer].filetype then
    detach(buffer)()
  end
end

--- The buffer that a server knows by a URI, unless there are several.
---@param uri string
---@param client_id integer
---@return integer?
function M.buffer_of(uri, client_id)
  local client = vim.lsp.get_client_by_id(client_id)
  local buffers = vim.tbl_filter(function(buffer)
    return vim.api.nvim_buf_is_loaded(buffer) and vim.uri_from_bufnr(buffer) == uri
  end, vim.tbl_keys(client and client.attached_buffers or {}))
  return #buffers == 1 and buffers[1] or nil
end

return M
