vim.filetype.add({ extension = { lam = "lam", contracts = "abs-contracts" } })
-- Other tools use this extension too. The low priority lets any rule of the user's win.
vim.filetype.add({ pattern = { [".*%.abs"] = { "abs", { priority = -math.huge } } } })
