-- Neovim 0.11 asks for related information, which the location list needs, but does not show it.
local M = {}

--- A step as the server words it for clients without related information.
---@param step lsp.DiagnosticRelatedInformation
---@param uri string The file of its diagnostic.
---@return string
local function in_words(step, uri)
  local file = step.location.uri == uri and "line " or vim.fs.basename(vim.uri_to_fname(step.location.uri)) .. ":"
  return ("%s%d: %s"):format(file, step.location.range.start.line + 1, step.message)
end

--- Writes the related places of each diagnostic into its message, above the help.
---@param published lsp.PublishDiagnosticsParams
function M.add_to_messages(published)
  if vim.fn.has("nvim-0.12") == 1 then
    return
  end
  for _, diagnostic in ipairs(published.diagnostics) do
    local lines = vim.split(diagnostic.message, "\n")
    local help = #lines > 1 and vim.startswith(lines[#lines], "help: ") and table.remove(lines) or nil
    for _, step in ipairs(diagnostic.relatedInformation or {}) do
      table.insert(lines, in_words(step, published.uri))
    end
    lines[#lines + 1] = help
    diagnostic.message = table.concat(lines, "\n")
  end
end

---@param diagnostic vim.Diagnostic
---@return string
function M.headline(diagnostic)
  return diagnostic.message:match("[^\n]*")
end

return M
