" Evaluates the expression that a test leaves in the file `question`, while the editor runs.

let s:folder = getcwd()

function! s:poll(timer) abort
  if !filereadable(s:folder . '/question')
    return
  endif
  let expression = readfile(s:folder . '/question')[0]
  call delete(s:folder . '/question')
  try
    let reply = {'value': eval(expression)}
  catch
    let reply = {'error': v:exception}
  endtry
  call writefile([json_encode(reply)], s:folder . '/unfinished')
  call rename(s:folder . '/unfinished', s:folder . '/answer')
endfunction

function! Popups() abort
  let windows = has('nvim')
        \ ? filter(nvim_list_wins(), '!empty(nvim_win_get_config(v:val).relative)') : popup_list()
  return map(windows, {_, window -> map(getbufline(winbufnr(window), 1, '$'), 'trim(v:val)')})
endfunction

function! Highlighted(group) abort
  let matches = filter(getmatches(), 'v:val.group ==# a:group')
  return map(matches, 'strpart(getline(v:val.pos1[0]), v:val.pos1[1] - 1, v:val.pos1[2])')
endfunction

call timer_start(4, function('s:poll'), {'repeat': -1})
