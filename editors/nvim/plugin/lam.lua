if vim.g.loaded_lam then
  return
end
vim.g.loaded_lam = true

if vim.fn.has("nvim-0.11") == 0 then
  vim.notify("lam: the plugin needs Neovim 0.11 or later.", vim.log.levels.WARN)
  return
end

vim.treesitter.language.register("abs_contracts", "abs-contracts")
vim.lsp.enable("lam")

local group = vim.api.nvim_create_augroup("lam", {})
vim.api.nvim_create_autocmd("LspDetach", {
  group = group,
  callback = function(event)
    require("lam.verdict").forget(event)
  end,
})
local actions = {
  LspAttach = "on_attach",
  FileType = "on_filetype",
  BufFilePre = "before_rename",
  -- `:write NAME` names an unnamed buffer between BufWipeout and BufNew.
  BufWipeout = "before_rename",
}
for name, action in pairs(actions) do
  vim.api.nvim_create_autocmd(name, {
    group = group,
    callback = function(event)
      local client_id = vim.tbl_get(event, "data", "client_id")
      if vim.lsp.get_clients({ bufnr = event.buf, name = "lam", id = client_id })[1] then
        require("lam.attachment")[action](event.buf)
      end
    end,
  })
end

-- Many colour schemes leave all variables plain, and a fresh name must stand out from a parameter.
vim.api.nvim_set_hl(0, "@lsp.mod.fresh", { link = "Special", default = true })
vim.api.nvim_set_hl(0, "LamCircularity", { link = "DiagnosticError", default = true })
