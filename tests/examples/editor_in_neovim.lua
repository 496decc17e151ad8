-- Edits the current buffer with the server $SERVER attached, and prints what Neovim learned as JSON.
local function session()
    local seen, published, status = {}, 0, nil
    local client = vim.lsp.start_client({
        cmd = { vim.env.SERVER },
        flags = { debounce_text_changes = 0 },
        on_exit = function(code) status = code end,
        handlers = {
            ["textDocument/publishDiagnostics"] = function(...)
                vim.lsp.diagnostic.on_publish_diagnostics(...)
                published = published + 1
            end,
        },
    })
    local function wait_for(condition) assert(vim.wait(60000, condition, 5), "the server does not answer") end

    -- Neovim keeps columns in bytes, so the text under each diagnostic shows whether the units agree.
    local function underlined(count)
        wait_for(function() return published >= count end)
        return vim.tbl_map(function(each)
            return vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})[1]
        end, vim.diagnostic.get(0))
    end

    local function ask(method)
        return vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(), 60000)[client].result
    end

    vim.lsp.buf_attach_client(0, client)
    seen.opened = underlined(1)
    seen.outline = vim.tbl_map(function(item) return item.text end,
        vim.lsp.util.symbols_to_items(ask("textDocument/documentSymbol"), 0))

    vim.api.nvim_buf_set_lines(0, 2, 3, true, { "        '😀😀😀'; from a import b" })
    seen.changed = underlined(2)
    vim.fn.search("import")
    seen.keywords = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion"))

    vim.lsp.stop_client(client)
    wait_for(function() return status ~= nil end)
    seen.status = status
    return seen
end

local succeeded, result = pcall(session)
io.stdout:write(vim.json.encode(result))
vim.cmd(succeeded and "quitall!" or "cquit")
