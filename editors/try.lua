-- The whole configuration of the Neovim that editors/try starts.
vim.opt.runtimepath:prepend(vim.env.LAM_PLUGIN)
vim.lsp.config("lam", { cmd = { vim.env.LAM_BIN, "lsp" } })
vim.diagnostic.config({ virtual_lines = true, update_in_insert = true, severity_sort = true })
vim.o.number = true
vim.o.signcolumn = "yes"
vim.o.winborder = "rounded"
vim.o.statusline = " %t %m %{get(b:, 'lam_status', '')}%=K hover   :LamCycle   :LamUnfold   :qa! quit "
