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
vim.api.nvim_create_autocmd("LspDetach", {
  group = vim.api.nvim_create_augroup("lam", {}),
  callback = function(event)
    require("lam.verdict").forget(event)
  end,
})

-- Many colour schemes leave all variables plain, and a fresh name must stand out from a parameter.
vim.api.nvim_set_hl(0, "@lsp.mod.fresh", { link = "Special", default = true })
