" Vim's popups and Neovim's floating windows. Rows and columns are the screen's, from 1.

" The number of a candidate and a space stand left of its text.
let s:LABEL_WIDTH = 2

" Below a column of the cursor's line, or above it if there is more room.
function! kkc#popup#at_column(lines, selected, column) abort
  " winline() scrolls to the cursor, as the next redraw would.
  let cursor_row = win_screenpos(0)[0] + winline() - 1
  let anchor = screenpos(0, line('.'), a:column)
  let [top, bottom] = [anchor.row ? min([anchor.row, cursor_row]) : cursor_row, cursor_row]
  let [above, below] = [top - 1, &lines - &cmdheight - bottom]
  let height = max([1, min([len(a:lines), max([above, below])])])
  let skipped = max([0, a:selected - height])
  let lines = a:lines[skipped : skipped + height - 1]
  let row = height <= below ? bottom + 1 : top - height
  return s:open(lines, a:selected - skipped, row, anchor.col - s:LABEL_WIDTH, 'Pmenu')
endfunction

" Just above the command line, wrapped.
function! kkc#popup#at_bottom(text) abort
  let lines = ['']
  for character in split(a:text, '\zs')
    if strwidth(lines[-1] . character) >= &columns
      call add(lines, '')
    endif
    let lines[-1] .= character
  endfor
  return s:open(lines, 0, &lines - &cmdheight - len(lines) + 1, 1, 'WarningMsg')
endfunction

function! kkc#popup#close(popup) abort
  if a:popup
    silent! noautocmd call call(has('nvim') ? 'nvim_win_close' : 'popup_close', [a:popup, v:true])
  endif
endfunction

function! s:open(lines, selected, row, column, highlight) abort
  let width = min([max(map(copy(a:lines), 'strwidth(v:val)')) + 1, &columns])
  let lines = map(copy(a:lines), 'v:val . repeat(" ", width - strwidth(v:val))')
  let [row, column] = [max([1, a:row]), max([1, min([a:column, &columns - width + 1])])]
  if has('nvim')
    noautocmd let buffer = nvim_create_buf(v:false, v:true)
    call nvim_buf_set_lines(buffer, 0, -1, v:true, lines)
    call nvim_buf_set_option(buffer, 'bufhidden', 'wipe')
    let popup = nvim_open_win(buffer, v:false, {
          \ 'relative': 'editor', 'row': row - 1, 'col': column - 1, 'width': width,
          \ 'height': len(lines), 'style': 'minimal', 'focusable': v:false, 'noautocmd': v:true})
    call nvim_win_set_option(popup, 'winhighlight', 'Normal:' . a:highlight)
    call nvim_win_set_option(popup, 'wrap', v:false)
  else
    let popup = popup_create(lines, {
          \ 'line': row, 'col': column, 'maxwidth': width, 'wrap': 0, 'highlight': a:highlight})
  endif
  if a:selected
    call matchaddpos('PmenuSel', [a:selected], 10, -1, {'window': popup})
  endif
  return popup
endfunction
