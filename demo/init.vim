" Japanese input in Neovim 0.7 or later. Try it with: nvim -u demo/init.vim
" In Insert mode, CTRL-^ (CTRL-6) turns it on and off. See :help kkc.
" Tested with Neovim 0.7.2 and 0.12.2.

if executable('kkc')
  let &runtimepath .= ',' . escape(trim(system(['kkc', 'editor-path', 'vim'])), ',')
  set statusline=%f\ %m%=%{kkc#status()}\ %l,%c
else
  autocmd VimEnter * echomsg 'kkc is not on PATH, so there is no Japanese input'
endif

" For another toggle key:
" imap <C-J> <Plug>(kkc-toggle)
